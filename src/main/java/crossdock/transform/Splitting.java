package crossdock.transform;

import crossdock.record.DataRecord;

/** An operation whose records are then parted, so that each part can go its own way. */
public interface Splitting extends Operation {
  /** The name of the part that a record belongs to. */
  String partOf(DataRecord record);

  /** The number of parts past which an input is refused. */
  int mostParts();
}
