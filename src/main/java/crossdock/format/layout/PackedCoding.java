package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Value;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A packed decimal, COBOL's COMP-3: two digits a byte, and the sign in the last half. */
final class PackedCoding implements Coding {
  private static final Pattern PACKED = Pattern.compile("[0-9]+[a-f]");

  private final DecimalScale scale;
  private final int digits;
  private final boolean signed;

  PackedCoding(FieldKeys keys, boolean signed) {
    this.scale = new DecimalScale(keys);
    this.digits = keys.size("digits");
    this.signed = signed;
  }

  @Override
  public int size() {
    return digits / 2 + 1;
  }

  @Override
  public Value read(int[] row, int start) {
    byte[] bytes = Alphabet.bytesOf(row, start, start + size());
    String halves = HexFormat.of().formatHex(bytes);
    if (!PACKED.matcher(halves).matches()) {
      throw new DataException("the bytes " + Alphabet.hex(bytes) + " are not a packed decimal")
          .advise("check the sizes of this field and those before it");
    }
    BigInteger number = new BigInteger(halves.substring(0, halves.length() - 1));
    return scale.value(
        halves.endsWith("d") || halves.endsWith("b") ? number.negate() : number, digits);
  }

  @Override
  public void write(Value value, int[] row, int start) {
    BigInteger number = scale.required(value, digits);
    String written = number.abs().toString();
    if (written.length() > digits) {
      throw new DataException(
              Messages.quote(written) + " has more than " + Messages.count(digits, "digit"))
          .advise("raise the field's digits");
    }
    if (number.signum() < 0 && !signed) {
      throw new DataException("an unsigned number cannot be negative").advise("use binary: packed");
    }
    String sign = !signed ? "f" : number.signum() < 0 ? "d" : "c";
    String halves = "0".repeat(2 * size() - 1 - written.length()) + written + sign;
    System.arraycopy(Alphabet.unitsOf(HexFormat.of().parseHex(halves)), 0, row, start, size());
  }
}
