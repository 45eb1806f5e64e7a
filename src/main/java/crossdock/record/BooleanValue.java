package crossdock.record;

/** True or false. */
public enum BooleanValue implements Scalar {
  FALSE,
  TRUE;

  public static BooleanValue of(boolean value) {
    return value ? TRUE : FALSE;
  }

  public boolean value() {
    return this == TRUE;
  }

  @Override
  public Kind kind() {
    return Kind.BOOLEAN;
  }

  @Override
  public String text() {
    return value() ? "true" : "false";
  }
}
