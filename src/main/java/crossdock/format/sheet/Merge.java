package crossdock.format.sheet;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A range of merged cells, with both ends included. Only its first cell stores the value. */
public record Merge(int top, int left, int bottom, int right) {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

  /** Empty for what is not a range. */
  public static Optional<Merge> parse(String reference) {
    Matcher range = RANGE.matcher(reference);
    if (!range.matches() || CellReferences.column(range.group(1)) < 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Merge(
            Integer.parseInt(range.group(2)),
            CellReferences.column(range.group(1)),
            Integer.parseInt(range.group(4)),
            CellReferences.column(range.group(3))));
  }

  boolean isWide() {
    return right > left;
  }
}
