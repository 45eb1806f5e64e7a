package crossdock.convert;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The bad records that one pass meets in all of its stages, and when they end it. */
final class BadRecordCollector {
  private static final int MOST_LISTED = 10;

  private final Rejects rejects;
  private final boolean listing;
  private final List<DataException> first = new ArrayList<>();
  private long count;
  private long recordNumber;
  private Position recordPosition = Position.UNKNOWN;

  /** Unless it is {@code listing} or rejects are allowed, each fault is thrown as it comes. */
  BadRecordCollector(Rejects rejects, boolean listing) {
    this.listing = listing;
    this.rejects = rejects;
  }

  /** Notes which record of the input the stages are working on. */
  void reach(long number, Position position) {
    recordNumber = number;
    recordPosition = position;
  }

  /** A record's number in the input, or 0 if a step has held it back or made it. */
  long numberOf(DataRecord record) {
    return record.position().equals(recordPosition) ? recordNumber : 0;
  }

  /** Whether the input has failed already, and is read on only to list more faults. */
  boolean failed() {
    return count > 0 && !rejects.areAllowed();
  }

  /** Notes a bad record, and throws if the pass must end here. */
  void add(DataException fault) {
    if (!listing && !rejects.areAllowed()) {
      throw fault;
    }
    if (++count <= MOST_LISTED) {
      first.add(fault);
    }
    if (rejects.areAllowed()) {
      failIf(rejects.excessInPass(count));
    } else if (count > MOST_LISTED) {
      throw new DataException("more records are bad, and only the first are listed")
          .advise("use --rejects FILE to get them all, and let the good ones go on");
    }
  }

  /** Throws at the end of a pass if the input has failed. */
  void conclude() {
    if (failed()) {
      throw first.remove(first.size() - 1);
    }
    failIf(rejects.excess());
  }

  private static void failIf(Optional<String> excess) {
    if (excess.isPresent()) {
      throw new DataException(excess.get() + ", so nothing is delivered")
          .advise("mend the input, or raise --max-rejects");
    }
  }

  /** The fault that ended the pass, after the first of the bad records. */
  DataException ending(DataException last) {
    if (first.isEmpty()) {
      return last;
    }
    List<DataException> all = new ArrayList<>(first);
    // Those that were set aside as rejects must not hide the cause.
    all.add(rejects.areAllowed() ? 0 : all.size(), last);
    return DataException.all(all);
  }
}
