package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.schema.Descriptor;
import crossdock.transform.Lattice;
import crossdock.transform.expression.Formula;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid. Its selection has the columns cell, value and number of records. */
record GridContent(Selection selection, Lattice lattice, String xLabel, String yLabel)
    implements BlockContent {
  /** More would be too small to see. */
  private static final int MOST_CELLS = 10_000;

  static BlockContent read(Descriptor block, BlockExpressions vocabulary) {
    Lattice.Tile tile =
        block
            .get("shape")
            .map(shape -> shape.choice(Lattice.Tile.class))
            .orElse(Lattice.Tile.HEXAGON);
    Descriptor size = block.require("size");
    Lattice lattice =
        BlockExpressions.at(
            size, () -> Lattice.of(tile, size.oneOrMore().stream().map(Descriptor::text).toList()));
    ReportColumn across = axis(block.require("x"), vocabulary);
    ReportColumn up = axis(block.require("y"), vocabulary);
    Formula x = Formula.compile(across.source());
    Formula y = Formula.compile(up.source());
    ReportColumn cell =
        new ReportColumn(
            "cell",
            across.source() + ", " + up.source(),
            Stream.concat(x.fields().stream(), y.fields().stream()).toList(),
            List.of(),
            record -> spelled(lattice.cellOf(record, x, y)),
            across.display());
    ReportColumn count = Charts.count(block, vocabulary);
    ReportColumn value =
        block
            .get("value")
            .map(place -> BlockExpressions.summary(vocabulary.column(place), place))
            .orElse(count);
    Selection selection =
        new Selection(List.of(cell, value, count), List.of(), List.of(), MOST_CELLS);
    return new GridContent(selection, lattice, across.label(), up.label());
  }

  private static ReportColumn axis(Descriptor place, BlockExpressions vocabulary) {
    return BlockExpressions.key(vocabulary.column(place, List.of("value", "label")), place);
  }

  private static Value spelled(Lattice.@Nullable Cell cell) {
    return cell == null ? NullValue.NULL : TextValue.of(cell.column() + " " + cell.row());
  }

  private static Lattice.Cell cell(Rank spelled) {
    String[] numbers = spelled.text().split(" ", 2);
    return new Lattice.Cell(Long.parseLong(numbers[0]), Long.parseLong(numbers[1]));
  }

  @Override
  public List<Block> blocks(SelectedRows rows) {
    if (rows.leftOut() > 0) {
      throw new DataException(
              "the points fall in %s, and a grid shows at most %s"
                  .formatted(
                      Messages.count(MOST_CELLS + rows.leftOut(), "cell"),
                      Messages.count(MOST_CELLS, "cell")))
          .advise("give a greater size");
    }
    List<List<Rank>> shaded = new ArrayList<>();
    long unseen = 0;
    for (List<Rank> row : rows.kept()) {
      if (row.get(0).isEmpty() || row.get(1).isEmpty()) {
        unseen += row.get(2).number().orElseThrow().longValueExact();
      } else {
        shaded.add(row);
      }
    }
    Block note =
        new Block.Note(Messages.count(unseen, "record") + " without a place or a value left out.");
    return BlockContent.noted(
        shaded.isEmpty() ? NO_RECORDS : grid(shaded),
        Optional.of(note).filter(any -> rows.kept().size() > shaded.size()));
  }

  /**
   * The shades are equal steps from the least value to the greatest. Each is named by the values in
   * it.
   */
  private Chart grid(List<List<Rank>> rows) {
    ReportColumn value = selection.columns().get(1);
    List<List<Rank>> rising =
        rows.stream().sorted(Comparator.comparing(row -> row.get(1))).toList();
    double least = value.amount(rising.get(0).get(1)).number();
    double span = value.amount(rising.get(rising.size() - 1).get(1)).number() - least;
    Map<Lattice.Cell, Integer> cells = new LinkedHashMap<>();
    Map<Integer, String> starts = new HashMap<>();
    SortedMap<Integer, String> legend = new TreeMap<>();
    for (List<Rank> row : rising) {
      Chart.Amount amount = value.amount(row.get(1));
      double share = span == 0 ? 0.5 : (amount.number() - least) / span;
      int shade = Math.min(Chart.Grid.SHADES - 1, (int) (share * Chart.Grid.SHADES));
      cells.put(cell(row.get(0)), shade);
      String start = starts.computeIfAbsent(shade, absent -> amount.text());
      legend.put(shade, start.equals(amount.text()) ? start : start + " to " + amount.text());
    }
    return new Chart.Grid(xLabel, yLabel, value.label(), lattice, cells, legend);
  }
}
