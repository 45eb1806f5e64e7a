package crossdock.record;

import java.math.BigInteger;

/** A whole number. The caller vouches that {@code text} is a JSON integer. */
public record IntegerValue(String text) implements ExactNumber {
  public static IntegerValue of(long value) {
    return new IntegerValue(Long.toString(value));
  }

  public static IntegerValue of(BigInteger value) {
    return new IntegerValue(value.toString());
  }

  public BigInteger toBigInteger() {
    return new BigInteger(text);
  }

  @Override
  public Kind kind() {
    return Kind.INTEGER;
  }
}
