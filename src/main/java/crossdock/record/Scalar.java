package crossdock.record;

/** A single value that is not null. */
public sealed interface Scalar extends Value
    permits BooleanValue,
        ExactNumber,
        FloatValue,
        TextValue,
        BytesValue,
        DateValue,
        TimeValue,
        TimestampValue,
        OffsetTimestampValue {
  /** The one spelling that a target without this kind writes. It loses nothing of the value. */
  String text();
}
