package crossdock.format;

import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;

/** A format that can be read. */
public interface ReadableFormat extends Format {
  List<Option<?>> readOptions();

  /** How much the start of an input looks like this format. Names and media types play no part. */
  Likeness recognise(Sample sample);

  /**
   * The input's records. This may make passes of its own to settle how to read them, and reports
   * what it settled before it returns. Faults are thrown here or by the readers.
   */
  RecordSource read(Reading reading) throws IOException;
}
