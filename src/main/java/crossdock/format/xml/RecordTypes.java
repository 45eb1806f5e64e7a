package crossdock.format.xml;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives record elements their types, and notes whether those differ. */
final class RecordTypes {
  private @Nullable String first;
  private long count;
  private boolean mixed;

  /** The type of the record whose start tag is the current event. */
  static @Nullable String of(XmlEvents events, String root) {
    boolean untyped =
        events.name().equals(Markup.UNTYPED)
            && root.equals(Markup.ROOT)
            && !events.marker(Markup.TYPED).equals("true");
    return untyped ? null : events.name();
  }

  void add(@Nullable String type) {
    if (count++ == 0) {
      first = type;
    }
    mixed |= !Objects.equals(first, type);
  }

  long count() {
    return count;
  }

  boolean areMixed() {
    return mixed;
  }
}
