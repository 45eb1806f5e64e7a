package crossdock.format.xlsx;

import crossdock.format.Findings;
import crossdock.record.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that a spreadsheet allows its sheets. */
final class SheetNames {
  static final String DEFAULT = "Sheet1";

  private static final int LONGEST = 31;
  private static final Pattern FORBIDDEN = Pattern.compile("^'|'$|[\\\\/?*\\[\\]:\\p{Cc}\\p{Cs}]");

  private SheetNames() {}

  static boolean isAllowed(String name) {
    return !name.isEmpty() && name.length() <= LONGEST && !FORBIDDEN.matcher(name).find();
  }

  /** A name for each part, no two alike in any letter case. Those that had to change are told. */
  static List<String> of(Collection<String> parts, Findings findings) {
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String part : parts) {
      String stem = part.isEmpty() ? DEFAULT : part;
      String name = fitted(stem, "");
      for (int i = 2; !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
        name = fitted(stem, "_" + i);
      }
      if (!name.equals(stem)) {
        findings.remark("named the sheet of " + Messages.quote(part) + " " + Messages.quote(name));
      }
      names.add(name);
    }
    return names;
  }

  private static String fitted(String stem, String suffix) {
    String cut = stem.substring(0, Math.min(stem.length(), LONGEST - suffix.length()));
    return FORBIDDEN.matcher(cut + suffix).replaceAll("_");
  }
}
