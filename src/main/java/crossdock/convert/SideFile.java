package crossdock.convert;

import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.OutageException;
import crossdock.record.RecordSource;
import crossdock.transform.StepContext;
import crossdock.transform.StepResources;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that a step reads beside its input. A fault in it is not the input's, which waits. */
public record SideFile(Path file, ReadRequest request, Converter converter)
    implements StepResources.SideInput {

  @Override
  public RecordSource open(StepContext context) throws IOException {
    Job job = new Job(file.getFileName().toString(), context.scratch());
    RecordSource records;
    try {
      Input input = new Input(job.inputName(), "", ByteSource.of(file));
      records = converter.read(input, request, job).records();
    } catch (DataException | IOException e) {
      throw unreadable(e);
    }
    return RecordSource.of(
        records.outline(),
        () ->
            new ForwardingReader(records.open()) {
              @Override
              public @Nullable DataRecord next() throws IOException {
                try {
                  DataRecord record = upstream().next();
                  if (record == null && !job.findings().notice().isEmpty()) {
                    context.findings().remark(job.inputName() + ": " + job.findings().notice());
                  }
                  return record;
                } catch (DataException e) {
                  throw unreadable(e);
                }
              }
            });
  }

  private static OutageException unreadable(Exception cause) {
    return new OutageException("the file to join with cannot be read: " + Explanation.of(cause));
  }
}
