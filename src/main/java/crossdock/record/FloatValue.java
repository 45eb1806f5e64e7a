package crossdock.record;

/** A binary floating-point number, which may be infinite or not a number. */
public record FloatValue(double value) implements Scalar {
  @Override
  public Kind kind() {
    return Kind.FLOAT;
  }

  @Override
  public String text() {
    return Double.toString(value);
  }
}
