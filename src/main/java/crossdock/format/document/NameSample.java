package crossdock.format.document;

import crossdock.record.Messages;
import java.util.LinkedHashSet;
import java.util.Set;

/** The first few names of a kind, for a notice or an error. */
public final class NameSample {
  private static final int MOST = 6;
  private static final int LONGEST = 200;

  private final Set<String> names = new LinkedHashSet<>();
  private boolean more;

  public void add(String name) {
    String mention = name.length() > LONGEST ? Messages.quote(name) : name;
    if (names.size() < MOST) {
      names.add(mention);
    } else if (!names.contains(mention)) {
      more = true;
    }
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  /** {@code id, total and more}. */
  @Override
  public String toString() {
    return Messages.oneLine(String.join(", ", names)) + (more ? " and more" : "");
  }
}
