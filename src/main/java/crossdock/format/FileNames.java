package crossdock.format;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes file names apart at their extension. */
public final class FileNames {
  private static final Pattern EXTENSION =
      Pattern.compile("(?<=[^/\\\\])\\.([A-Za-z][A-Za-z0-9]{0,9})\\z");

  private FileNames() {}

  /** The last extension in lower case and without its dot; empty for {@code orders.2031}. */
  public static String extension(String name) {
    Matcher extension = EXTENSION.matcher(name);
    return extension.find() ? extension.group(1).toLowerCase(Locale.ROOT) : "";
  }

  /** The name without its last extension. */
  public static String stem(String name) {
    return EXTENSION.matcher(name).replaceFirst("");
  }
}
