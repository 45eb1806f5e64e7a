package crossdock.format;

import crossdock.record.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Counts the lines or rows of one kind for a notice, and remembers where the first of them are. */
public final class LineTally {
  private static final int MOST_RANGES = 12;

  private final String unit;
  private final List<long[]> ranges = new ArrayList<>();
  private long count;
  private boolean more;
  private String firstText = "";

  /** The unit is {@code line} or {@code row}. */
  public LineTally(String unit) {
    this.unit = unit;
  }

  /** Lines must be added from the top down. */
  public void add(long line) {
    addRange(line, line);
  }

  /** Also remembers what the first line says. */
  public void add(long line, String text) {
    firstText = count == 0 ? text : firstText;
    add(line);
  }

  public void addRange(long first, long last) {
    if (last < first) {
      return;
    }
    count += last - first + 1;
    if (!ranges.isEmpty() && ranges.get(ranges.size() - 1)[1] == first - 1) {
      ranges.get(ranges.size() - 1)[1] = last;
    } else if (ranges.size() < MOST_RANGES) {
      ranges.add(new long[] {first, last});
    } else {
      more = true;
    }
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** What the first line says, if that was given. */
  public String firstText() {
    return firstText;
  }

  /** Such as {@code line 3}, or {@code lines 1 to 2, 7}. */
  public String places() {
    return ranges.stream()
        .map(range -> range[0] + (range[1] > range[0] ? " to " + range[1] : ""))
        .collect(
            Collectors.joining(", ", unit + (count == 1 ? " " : "s "), more ? " and more" : ""));
  }

  /** Such as {@code line 3}, or {@code first on line 3}. There must be one. */
  public String firstPlace() {
    return (count == 1 ? "" : "first on ") + unit + " " + ranges.get(0)[0];
  }

  /** Remarks on the lines, if there are any. The count and noun take the place of {@code %s}. */
  public void report(Findings findings, String clause, String noun) {
    if (count > 0) {
      findings.remark(clause.formatted(Messages.count(count, noun)) + " (" + firstPlace() + ")");
    }
  }
}
