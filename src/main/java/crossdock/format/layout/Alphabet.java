package crossdock.format.layout;

import static java.nio.charset.StandardCharsets.US_ASCII;

import crossdock.record.DataException;
import crossdock.record.Messages;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntPredicate;

/** The units that widths are counted in, and the way between them and text. */
record Alphabet(Charset charset, Unit unit) {
  /** What a width counts. */
  enum Unit {
    CHARACTERS,
    BYTES
  }

  Alphabet {
    if (unit == Unit.BYTES && (!charset.canEncode() || " ".getBytes(charset).length != 1)) {
      throw new DataException("text in " + charset.name() + " cannot be laid out in bytes")
          .advise("use another charset, or count widths in characters");
    }
  }

  boolean isEbcdic() {
    return charset.canEncode() && Arrays.equals(" ".getBytes(charset), new byte[] {0x40});
  }

  /** The unit of a character that takes only one, such as a space. */
  int unitOf(char character) {
    return units(String.valueOf(character))[0];
  }

  /** A test for the units that end a line. Mainframes have two besides the carriage return. */
  IntPredicate lineEnds() {
    if (!isEbcdic()) {
      return each -> each == '\n' || each == '\r';
    }
    return unit == Unit.BYTES
        ? each -> each == 0x15 || each == 0x25 || each == '\r'
        : each -> each == '\n' || each == '\r' || each == 0x85;
  }

  /** The units of text that the charset can hold. */
  int[] units(String text) {
    return unit == Unit.BYTES ? unitsOf(text.getBytes(charset)) : text.codePoints().toArray();
  }

  static int[] unitsOf(byte[] bytes) {
    int[] units = new int[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      units[i] = bytes[i] & 0xFF;
    }
    return units;
  }

  static byte[] bytesOf(int[] units, int from, int to) {
    byte[] bytes = new byte[to - from];
    for (int i = from; i < to; i++) {
      bytes[i - from] = (byte) units[i];
    }
    return bytes;
  }

  String text(int[] units, int from, int to) {
    if (unit == Unit.CHARACTERS) {
      return new String(units, from, to - from);
    }
    byte[] bytes = bytesOf(units, from, to);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw new DataException(
              "the bytes " + hex(bytes) + " are not whole characters of " + charset.name(), e)
          .advise("check the widths, or name the encoding with --in charset=NAME");
    }
  }

  /** Units for a message: as text where they are that. */
  String show(int[] units, int from, int to) {
    if (unit == Unit.CHARACTERS) {
      return Messages.quote(text(units, from, to));
    }
    byte[] bytes = bytesOf(units, from, to);
    String text = new String(bytes, charset);
    boolean plain =
        US_ASCII.newEncoder().canEncode(text) && text.chars().noneMatch(Character::isISOControl);
    return plain ? Messages.quote(text) : hex(bytes);
  }

  static String hex(byte[] bytes) {
    int shown = Math.min(bytes.length, 24);
    return "0x"
        + HexFormat.of().withUpperCase().formatHex(bytes, 0, shown)
        + (shown < bytes.length ? "..." : "");
  }

  /** A size with its noun: {@code 12 bytes}. */
  String count(long units) {
    return Messages.count(units, unit == Unit.BYTES ? "byte" : "character");
  }
}
