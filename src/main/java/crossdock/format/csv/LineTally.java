package crossdock.format.csv;

import crossdock.format.Findings;
import crossdock.record.Messages;

/** Counts lines of one kind for a notice, and remembers the first. */
final class LineTally {
  private long count;
  private long first;

  void add(long line) {
    if (count++ == 0) {
      first = line;
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Remarks on the lines, if there are any. The count and noun take the place of {@code %s}. */
  void report(Findings findings, String clause, String noun) {
    if (count > 0) {
      String place = (count == 1 ? " (line " : " (first on line ") + first + ")";
      findings.remark(clause.formatted(Messages.count(count, noun)) + place);
    }
  }
}
