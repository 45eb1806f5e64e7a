package crossdock.deadletter;

import java.util.List;
import java.util.Map;

/**
 * What a stored body needs beside its bytes to become a message again. It is stored as JSON.
 *
 * @param headers text, numbers and booleans
 * @param fromSender the names of the headers that the input's sender set, rather than a route
 * @param records how many records the body holds, or -1 if it is just a message
 */
public record MessageMetadata(
    Body body, Map<String, Object> headers, List<String> fromSender, long records) {
  /** What the bytes are. */
  public enum Body {
    NONE,
    BYTES,
    /** Text in UTF-8. */
    TEXT,
    /** One record, in the encoding of {@link RecordEncoding}. */
    RECORD,
    /** A stream of records, in the same encoding. */
    RECORDS
  }
}
