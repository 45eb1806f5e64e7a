package crossdock.format;

import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;

/** A format that can be written. */
public interface WritableFormat extends Format {
  List<Option<?>> writeOptions();

  /** A writer that will be given exactly the records of {@link Writing#records()}, in order. */
  RecordWriter write(Writing writing) throws IOException;
}
