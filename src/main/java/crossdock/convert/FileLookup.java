package crossdock.convert;

import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.record.RecordSource;
import crossdock.transform.LookupSource;
import java.io.IOException;
import java.nio.file.Path;

/** A lookup table in a file of any format, which is read afresh at each loading. */
public record FileLookup(Path file, ReadRequest request, Converter converter, Path scratchFolder)
    implements LookupSource {
  @Override
  public void read(RecordSource.Visitor rows) throws IOException {
    try (Job job = new Job(file.toString(), scratchFolder)) {
      Input input = new Input(file.toString(), "", ByteSource.of(file));
      converter.read(input, request, job).records().forEach(rows);
    }
  }
}
