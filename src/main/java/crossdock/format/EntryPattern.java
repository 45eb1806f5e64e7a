package crossdock.format;

import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;

/**
 * Chooses files in an archive by name, in any letter case. A {@code *} stands for any characters
 * and a {@code ?} for one. A pattern without a slash is held against the name without its folders.
 */
public record EntryPattern(String text) {
  /** A read option of every format. */
  public static final Option<EntryPattern> OPTION =
      Option.of(
          "entry",
          "a name, with * and ? as wildcards",
          EntryPattern::new,
          "The file to read in a zip or tar archive of several.");

  public static final EntryPattern ANY = new EntryPattern("*");

  public EntryPattern {
    if (text.isEmpty()) {
      throw new IllegalArgumentException(text);
    }
  }

  boolean matches(String path) {
    String name = text.contains("/") ? path.replaceFirst("^\\./", "") : FileNames.last(path);
    return FilenameUtils.wildcardMatch(name, text.replaceFirst("^\\./", ""), IOCase.INSENSITIVE);
  }
}
