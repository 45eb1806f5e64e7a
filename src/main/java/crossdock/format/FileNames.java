package crossdock.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** Takes file names apart at their extension. */
public final class FileNames {
  private static final Pattern EXTENSION = Pattern.compile("[^/\\\\]\\.[A-Za-z][A-Za-z0-9]{0,9}");

  private FileNames() {}

  /** The last extension in lower case and without its dot; empty for {@code orders.2031}. */
  public static String extension(String name) {
    int dot = dotOf(name);
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without its last extension. */
  public static String stem(String name) {
    int dot = dotOf(name);
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** The name without its folders, by either kind of slash. */
  public static String last(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private static int dotOf(String name) {
    int dot = name.lastIndexOf('.');
    return dot > 0 && EXTENSION.matcher(name).region(dot - 1, name.length()).matches() ? dot : -1;
  }
}
