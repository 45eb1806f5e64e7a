package crossdock.format;

import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.schema.Schema;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a format is given to write one output.
 *
 * @param records what will be written. A writer that must know more than the outline says may make
 *     passes over them first.
 * @param out unbuffered, and not to be closed
 * @param schema for a format that needs a layout. Steps may have changed the records since they
 *     were held against it.
 */
public record Writing(
    RecordSource records,
    OutputStream out,
    Options options,
    Limits limits,
    Findings findings,
    Scratch scratch,
    @Nullable Schema schema) {
  public Writing(
      RecordSource records,
      OutputStream out,
      Options options,
      Limits limits,
      Findings findings,
      Scratch scratch) {
    this(records, out, options, limits, findings, scratch, null);
  }
}
