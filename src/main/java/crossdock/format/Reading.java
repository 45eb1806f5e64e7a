package crossdock.format;

import crossdock.record.Scratch;
import crossdock.schema.Schema;
import org.jspecify.annotations.Nullable;

/**
 * All that a format is given to read one input. The input is already decompressed.
 *
 * @param schema for a format that needs a layout. The records are held against it afterwards, so a
 *     reader may leave values as text.
 */
public record Reading(
    Input input,
    Options options,
    Limits limits,
    Findings findings,
    Scratch scratch,
    @Nullable Schema schema) {
  public Reading(Input input, Options options, Limits limits, Findings findings, Scratch scratch) {
    this(input, options, limits, findings, scratch, null);
  }
}
