package crossdock.transform;

import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.spill.RecordGroups;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** A pass that gathers records by their key, wherever they stand, to work on each group after. */
public abstract class GroupingPass implements BlockingOperation.Collecting {
  private final List<FieldPath> by;
  private final RecordGroups groups;

  protected GroupingPass(List<FieldPath> by, Scratch scratch) {
    this.by = by;
    this.groups = new RecordGroups(scratch);
  }

  @Override
  public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
    groups.add(FieldPath.key(by, record), record);
    return true;
  }

  /** Gives the groups in order of first appearance. */
  protected final void forEachGroup(RecordGroups.Visitor visitor) throws IOException {
    groups.forEach(visitor);
  }

  @Override
  public final void close() throws IOException {
    groups.close();
  }
}
