package crossdock.format.table;

import crossdock.format.Findings;
import crossdock.record.Messages;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the counts that stand below a table with the records that were read. */
final class RowCounts {
  private static final Pattern COUNT =
      Pattern.compile(
          "(?iu)(?:\\(|(?:total|number of|anzahl) (?:rows|records|datensätze)\\W*+"
              + "|(?:row|record) count\\W*+|(?=[\\d,.]++ (?:row|record|zeile|datensätze)))"
              + "(\\d[\\d,.]{0,17}+)(?= |$)");

  private final String unit;
  private long records;
  private long counted;
  private String firstMismatch = "";

  RowCounts(String unit) {
    this.unit = unit;
  }

  void countRecord() {
    records++;
  }

  /** Takes a row that is passed over. A count is of all records, or of those since the last. */
  void check(SampleRow row) {
    Matcher count = COUNT.matcher(row.line());
    if (!count.lookingAt() || !Footers.isStockPhrase(row.line())) {
      return;
    }
    long stated = Long.parseLong(count.group(1).replaceAll("\\D", ""));
    long read = records - counted;
    if (stated != read && stated != records && firstMismatch.isEmpty()) {
      firstMismatch =
          "%s %s counts %s, but the table has %s"
              .formatted(unit, row.number(), Messages.count(stated, "row"), read);
    }
    counted = records;
  }

  void report(Findings findings, String prefix) {
    if (!firstMismatch.isEmpty()) {
      findings.remark(prefix + firstMismatch);
    }
  }
}
