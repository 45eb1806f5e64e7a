package crossdock.record;

/** What a field holds. Values are immutable, and equal when their kind and content are. */
public sealed interface Value permits Scalar, NullValue, ListValue, DataRecord {
  /** Switch on this where every kind must be handled: the compiler then names the missing ones. */
  Kind kind();
}
