package crossdock.record;

import org.jspecify.annotations.Nullable;

/**
 * What a stream declares before its first record.
 *
 * @param fields the fields of every record, or null if only a pass over the records can tell
 * @param flat whether the stream vouches that no value is a list or a nested record
 * @param typesMatter whether a target must keep the records' types. They do not matter where every
 *     record has the same one only because its format names records, as XML does.
 */
public record Outline(@Nullable Shape fields, boolean flat, boolean typesMatter) {
  /** A stream that promises nothing. */
  public static final Outline UNDECLARED = new Outline(null, false, true);

  /** A stream of untyped records that all have these fields, none of them nested. */
  public static Outline table(Shape fields) {
    return new Outline(fields, true, false);
  }

  public Outline withFields(@Nullable Shape newFields) {
    return new Outline(newFields, flat, typesMatter);
  }
}
