package crossdock.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Marks;
import java.util.Map;
import java.util.Optional;

/** Tells bytes that are not text, and names the common kinds. */
final class Binary {
  private static final int BYTES_EXAMINED = 4096;

  /** The first bytes, as Latin-1, and what they stand for. */
  private static final Map<String, String> SIGNATURES =
      Map.ofEntries(
          Map.entry("%PDF-1.", "a PDF document"),
          Map.entry("%PDF-2.", "a PDF document"),
          Map.entry("\u0089PNG", "a PNG image"),
          Map.entry("\u00FF\u00D8\u00FF", "a JPEG image"),
          Map.entry("\u00D0\u00CF\u0011\u00E0", "an old or encrypted Office file, such as .xls"),
          Map.entry("PK\u0003\u0004", "a zip archive or an Office file"),
          Map.entry("\u001F\u008B", "gzip data"),
          Map.entry("\u00FD7zXZ", "xz data"),
          Map.entry("(\u00B5/\u00FD", "Zstandard data"),
          Map.entry("BZh91AY&SY", "bzip2 data"),
          Map.entry("7z\u00BC\u00AF", "a 7z archive"),
          Map.entry("Rar!\u001A\u0007", "a RAR archive"),
          Map.entry("PAR1\u0015", "a Parquet file"),
          Map.entry("Obj\u0001", "an Avro file"),
          Map.entry("SQLite format 3\u0000", "an SQLite database"),
          Map.entry("\u007FELF", "a program"));

  private Binary() {}

  /** What these first bytes of an input are, unless they may be text. */
  static Optional<String> kindOf(byte[] start) {
    int length = Math.min(start.length, BYTES_EXAMINED);
    String bytes = new String(start, 0, length, ISO_8859_1);
    for (Map.Entry<String, String> signature : SIGNATURES.entrySet()) {
      if (bytes.startsWith(signature.getKey())) {
        return Optional.of(signature.getValue());
      }
    }
    if (bytes.startsWith("ustar", 257) && bytes.indexOf(0) >= 0) {
      return Optional.of("a tar archive");
    }
    int controls = 0;
    for (int p = Marks.findControl(start, 0, length);
        p < length;
        p = Marks.findControl(start, p + 1, length)) {
      controls += isControl(start[p]) ? 1 : 0;
    }
    if (controls == 0 || Unicode.evidentIn(start).isPresent()) {
      return Optional.empty();
    }
    // Values in UTF-8 may hold any character, so there only an unquoted first line counts.
    String firstLine = bytes.startsWith("\"") ? "" : bytes.lines().findFirst().orElse("");
    boolean utf8 = new String(start, 0, length, UTF_8).chars().filter(c -> c == 0xFFFD).count() < 2;
    boolean binary =
        utf8
            ? 10 * firstLine.chars().filter(Binary::isControl).count() > firstLine.length()
            : 50 * controls > length;
    return binary ? Optional.of("binary data") : Optional.empty();
  }

  /** Whether text seldom holds this. Some controls are delimiters, or shifts in an encoding. */
  static boolean isControl(int c) {
    return c < ' ' && "\t\n\f\r\u0001\u001A\u001B\u001E\u001F".indexOf(c) < 0;
  }
}
