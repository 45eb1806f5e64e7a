package crossdock.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Compression;
import crossdock.format.FileNames;
import java.util.regex.Pattern;

/** File names that stay in their folder and fit in it. */
public final class SafeNames {
  /** File systems allow 255 bytes; the rest is room for an id and {@code .error.txt}. */
  private static final int MOST_BYTES = 200;

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cntrl}\\p{Cs}]");
  private static final Pattern LEADING_DOTS = Pattern.compile("^\\.+");

  private SafeNames() {}

  /**
   * A sender's name for a file, without folders, control characters or a leading dot; it may be
   * empty.
   */
  public static String fromSender(String name) {
    String last = FileNames.last(name);
    return fitted(
        LEADING_DOTS.matcher(UNPRINTABLE.matcher(last).replaceAll("_").strip()).replaceFirst(""));
  }

  /** The name with a mark before its extension: {@code orders-MARK.csv.gz}. */
  public static String marked(String name, String mark) {
    String fitted = fitted(name);
    String stem = stem(fitted);
    return stem + "-" + mark + fitted.substring(stem.length());
  }

  /** The name, with its stem cut if it is too long to be marked. */
  public static String fitted(String name) {
    if (name.getBytes(UTF_8).length <= MOST_BYTES) {
      return name;
    }
    String stem = stem(name);
    String extension = name.substring(stem.length());
    stem = stem.substring(0, Math.min(stem.length(), MOST_BYTES + 1));
    while ((stem + extension).getBytes(UTF_8).length > MOST_BYTES) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    return stem + extension;
  }

  private static String stem(String name) {
    return FileNames.stem(Compression.unpackedName(name));
  }
}
