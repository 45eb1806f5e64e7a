package crossdock.format;

import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import java.io.OutputStream;

/**
 * All that a format is given to write one output.
 *
 * @param records what will be written. A writer that must know more than the outline says may make
 *     passes over them first.
 * @param out unbuffered, and not to be closed
 */
public record Writing(
    RecordSource records,
    OutputStream out,
    Options options,
    Limits limits,
    Findings findings,
    Scratch scratch) {}
