package crossdock.format.xlsx;

import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where a sheet's table lies. It takes a pass over the sheet to tell, since any row may be the
 * widest, and merged cells are listed last.
 *
 * @param left the table's first column
 * @param merges those whose value is to be repeated, from the top down
 * @param uniform whether every record has all the columns
 */
record SheetTable(
    Workbook.Sheet sheet,
    int firstRow,
    int left,
    Shape columns,
    List<Merge> merges,
    boolean uniform) {
  private static final int SAMPLE_ROWS = 250;
  private static final int SAMPLE_SIZE = 1 << 20;
  private static final int MOST_MERGES = 1 << 20;

  /** Empty if the sheet has no values. Findings start with the prefix. */
  static Optional<SheetTable> survey(
      Workbook book, Archive archive, Workbook.Sheet sheet, Reading reading, String prefix)
      throws IOException {
    int skip = reading.options().given(XlsxFormat.SKIP).orElse(0);
    List<Row> sample = new ArrayList<>();
    List<Merge> merges = new ArrayList<>();
    int left = Integer.MAX_VALUE;
    int right = 0;
    boolean uniform = true;
    long size = 0;
    try (SheetRows rows =
        new SheetRows(book, archive, sheet, reading, range -> addMerge(range, merges))) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.number() <= skip) {
          continue;
        }
        uniform &= !row.has(Mark.MISSING);
        if (sample.size() < SAMPLE_ROWS && (size < SAMPLE_SIZE || sample.size() < 2)) {
          sample.add(row);
          size += row.end() + row.filled().mapToObj(row::text).mapToLong(String::length).sum();
        } else {
          left = Math.min(left, row.start());
          right = Math.max(right, row.end());
        }
      }
      if (sample.isEmpty()) {
        return Optional.empty();
      }
      SheetHeader top = SheetHeader.of(sample, merges, rows.frozenRows(), reading.options());
      for (Row row : sample.subList(top.titles(), sample.size())) {
        left = Math.min(left, row.start());
        right = Math.max(right, row.end());
      }
      top.report(reading, prefix);
      if (rows.errorCells() > 0
          && reading.options().get(XlsxFormat.ERRORS) != XlsxFormat.Errors.REFUSE) {
        String given = Option.spell(reading.options().get(XlsxFormat.ERRORS));
        reading
            .findings()
            .remark(
                prefix
                    + "read "
                    + Messages.count(rows.errorCells(), "error cell")
                    + " as "
                    + given);
      }
      List<Merge> repeated = repeated(merges, top.firstRow(), reading, prefix);
      if (reading.options().get(XlsxFormat.MERGED) == XlsxFormat.Merged.ALL) {
        right =
            Math.max(right, repeated.stream().mapToInt(merge -> merge.right() + 1).max().orElse(0));
      }
      left = Math.min(left, right);
      reading.limits().check(Limits.Limit.FIELDS, right - left);
      return Optional.of(
          new SheetTable(sheet, top.firstRow(), left, top.names(left, right), repeated, uniform));
    }
  }

  private static void addMerge(String range, List<Merge> merges) {
    Merge.parse(range).ifPresent(merges::add);
    if (merges.size() > MOST_MERGES) {
      throw new DataException(
              "the sheet has more than " + Messages.count(MOST_MERGES, "merged cell"))
          .advise("unmerge them");
    }
  }

  private static List<Merge> repeated(
      List<Merge> merges, int firstRow, Reading reading, String prefix) {
    XlsxFormat.Merged how = reading.options().get(XlsxFormat.MERGED);
    List<Merge> repeated =
        merges.stream()
            .filter(merge -> how != XlsxFormat.Merged.FIRST && merge.top() >= firstRow)
            .map(
                merge ->
                    how == XlsxFormat.Merged.ALL
                        ? merge
                        : new Merge(merge.top(), merge.left(), merge.bottom(), merge.left()))
            .filter(merge -> merge.isWide() || merge.bottom() > merge.top())
            .sorted(Comparator.comparingInt(Merge::top))
            .toList();
    if (!repeated.isEmpty() && reading.options().given(XlsxFormat.MERGED).isEmpty()) {
      reading
          .findings()
          .remark(
              prefix
                  + "repeated "
                  + Messages.count(repeated.size(), "merged cell")
                  + " in each row covered");
    }
    return repeated;
  }
}
