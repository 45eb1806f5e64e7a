package crossdock.delivery;

import crossdock.format.ByteSource;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * Records as bytes on a queue or in a dead letter, with nothing lost: kinds, digits, types,
 * positions and the outline. The bytes are {@code CDR}, a version byte, the outline, each record
 * after a 1, and a 0.
 */
public final class RecordEncoding {
  static final int VERSION_1 = 0x43445201;

  /** A value's first byte is its kind's index here, so the list may only ever grow at its end. */
  static final List<Kind> KINDS =
      List.of(
          Kind.NULL,
          Kind.BOOLEAN,
          Kind.INTEGER,
          Kind.DECIMAL,
          Kind.FLOAT,
          Kind.TEXT,
          Kind.BYTES,
          Kind.DATE,
          Kind.TIME,
          Kind.TIMESTAMP,
          Kind.OFFSET_TIMESTAMP,
          Kind.LIST,
          Kind.RECORD);

  /** The first shapes met are numbered and spelled once. Any more are spelled each time. */
  static final int MOST_NUMBERED_SHAPES = 256;

  private RecordEncoding() {}

  /** Writes all the records, and returns their number. The stream stays open. */
  public static long write(RecordSource records, OutputStream out) throws IOException {
    RecordEncoder encoder = new RecordEncoder(out, records.outline());
    long count = records.forEach(encoder::write);
    encoder.finish();
    return count;
  }

  public static RecordSource read(ByteSource bytes) throws IOException {
    try (RecordDecoder start = new RecordDecoder(bytes.open())) {
      return RecordSource.of(start.outline(), () -> new RecordDecoder(bytes.open()));
    }
  }
}
