package crossdock.record;

/** The absence of a value, which is not the same as empty text or a missing field. */
public enum NullValue implements Value {
  NULL;

  @Override
  public Kind kind() {
    return Kind.NULL;
  }
}
