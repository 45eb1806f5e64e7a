package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.Messages;
import crossdock.record.Rank;
import crossdock.record.Value;
import crossdock.report.Block;
import crossdock.report.Chart;
import crossdock.schema.Descriptor;
import crossdock.schema.Keys;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the charts that show values by a key: bars, lines and pies. */
final class Charts {
  /** So that a chart fits a page, and its colours can be told apart. */
  private static final int MOST_BARS = 40;

  private static final int MOST_COLOURS = 10;
  private static final int USUAL_BARS = 20;
  private static final int USUAL_SLICES = 7;
  private static final int USUAL_POINTS = 10_000;

  private static final Block NO_VALUES = new Block.Note("There are no values to show.");

  private final Descriptor block;
  private final BlockExpressions vocabulary;
  private final ReportColumn key;
  private final List<ReportColumn> values;

  private Charts(Descriptor block, BlockExpressions vocabulary, String valuesKey) {
    this.block = block;
    this.vocabulary = vocabulary;
    key = BlockExpressions.key(vocabulary.column(block.require("by")), block.require("by"));
    values =
        block
            .get(valuesKey)
            .map(
                given ->
                    BlockExpressions.some(given).stream()
                        .map(place -> BlockExpressions.summary(vocabulary.column(place), place))
                        .toList())
            .orElseGet(() -> List.of(count(block, vocabulary)));
    if (values.size() > MOST_COLOURS) {
      throw block.require(valuesKey).mistake("a chart shows at most " + MOST_COLOURS + " values");
    }
  }

  static ReportColumn count(Descriptor block, BlockExpressions vocabulary) {
    ReportColumn count = vocabulary.column("COUNT()", null, block);
    return new ReportColumn(
        "Records",
        count.source(),
        count.fields(),
        count.aggregates(),
        count.reading(),
        count.display());
  }

  static BlockContent bar(Descriptor block, BlockExpressions vocabulary) {
    Charts chart = new Charts(block, vocabulary, "values");
    int most = MOST_BARS / chart.values.size();
    return BlockContent.of(chart.select(chart.key, Math.min(USUAL_BARS, most), most), chart::bars);
  }

  static BlockContent line(Descriptor block, BlockExpressions vocabulary) {
    Charts chart = new Charts(block, vocabulary, "values");
    ReportColumn placed = chart.key.withReading(chart.key.reading().andThen(Charts::place));
    return BlockContent.of(chart.select(placed, USUAL_POINTS, Integer.MAX_VALUE), chart::lines);
  }

  static BlockContent pie(Descriptor block, BlockExpressions vocabulary) {
    Charts chart = new Charts(block, vocabulary, "value");
    if (chart.values.size() > 1) {
      throw block.require("value").mistake("a pie shows one value");
    }
    Selection selection = chart.select(chart.key, USUAL_SLICES, MOST_COLOURS - 1);
    return BlockContent.of(selection.orSorted(new Selection.Sorting(1, true)), chart::slices);
  }

  private Selection select(ReportColumn by, int usualLimit, int most) {
    Selection selection =
        Selection.read(
            block, Stream.concat(Stream.of(by), values.stream()).toList(), vocabulary, usualLimit);
    if (selection.limit() > most) {
      throw block
          .require("limit")
          .mistake("this chart has room for a limit of " + most + " (a table has for any)");
    }
    return selection;
  }

  /** Throws a {@link DataException} unless a value has a place on a line, or is empty. */
  private static Value place(Value value) {
    Rank rank = Rank.of(value);
    if (!rank.isEmpty() && rank.number().isEmpty() && rank.seconds().isEmpty()) {
      throw new DataException(
              Keys.describe(List.of(value))
                  + " is neither a number nor a date, so it has no place on a line")
          .advise("a bar chart takes any value");
    }
    // As text, 1 and 1.0 would be two groups at one place.
    return rank.number().<Value>map(DecimalValue::of).orElse(value);
  }

  private List<Chart.Series> series(List<List<Rank>> rows) {
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                new Chart.Series(
                    values.get(i).label(),
                    rows.stream().map(row -> values.get(i).amount(row.get(i + 1))).toList()))
        .toList();
  }

  private static boolean isBlank(List<Chart.Series> series) {
    return series.stream()
        .flatMap(each -> each.amounts().stream())
        .allMatch(Chart.Amount::isMissing);
  }

  private String valueLabel() {
    return block
        .get("axis")
        .map(label -> PrintableReportText.line(label.text()))
        .orElseGet(
            () -> values.stream().map(ReportColumn::axisLabel).collect(Collectors.joining(", ")));
  }

  private List<Block> bars(SelectedRows rows) {
    List<Chart.Series> series = series(rows.kept());
    if (isBlank(series)) {
      return List.of(NO_VALUES);
    }
    List<String> categories =
        rows.kept().stream().map(row -> PrintableReportText.line(key.name(row.get(0)))).toList();
    return BlockContent.noted(
        new Chart.Bars(key.label(), categories, valueLabel(), series), rows.note("group"));
  }

  private List<Block> lines(SelectedRows rows) {
    List<List<Rank>> placed = rows.kept().stream().filter(row -> !row.get(0).isEmpty()).toList();
    List<Chart.Series> series = series(placed);
    if (isBlank(series)) {
      return List.of(NO_VALUES);
    }
    boolean overTime = placed.get(0).get(0).seconds().isPresent();
    List<Chart.Amount> places = new ArrayList<>();
    for (List<Rank> row : placed) {
      Rank place = row.get(0);
      places.add(
          place
              .seconds()
              .filter(seconds -> overTime)
              .map(
                  seconds ->
                      new Chart.Amount(
                          seconds.doubleValue(), PrintableReportText.line(key.text(place))))
              .orElseGet(() -> key.amount(place)));
    }
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Chart.Lines(key.axisLabel(), places, overTime, valueLabel(), series));
    rows.note("point").ifPresent(blocks::add);
    if (placed.size() < rows.kept().size()) {
      blocks.add(new Block.Note("The records that have no " + key.label() + " are left out."));
    }
    return blocks;
  }

  private List<Block> slices(SelectedRows rows) {
    List<Map.Entry<String, Rank>> parts = new ArrayList<>();
    rows.kept()
        .forEach(
            row ->
                parts.add(Map.entry(PrintableReportText.line(key.name(row.get(0))), row.get(1))));
    if (rows.leftOut() > 0) {
      parts.add(Map.entry(Messages.count(rows.leftOut(), "other"), rows.rest().get(1)));
    }
    parts.removeIf(part -> part.getValue().isEmpty());
    ReportColumn value = values.get(0);
    BigDecimal whole = BigDecimal.ZERO;
    for (Map.Entry<String, Rank> part : parts) {
      Chart.Amount amount = value.amount(part.getValue());
      if (amount.number() < 0) {
        throw new DataException(
                "a pie cannot show %s for %s"
                    .formatted(amount.text(), Messages.quote(part.getKey())))
            .advise("a bar chart takes values below zero");
      }
      whole = whole.add(part.getValue().number().orElseThrow());
    }
    if (whole.signum() == 0) {
      return List.of(NO_VALUES);
    }
    List<Chart.Pie.Slice> slices = new ArrayList<>();
    for (Map.Entry<String, Rank> part : parts) {
      String share = share(part.getValue().number().orElseThrow(), whole);
      slices.add(new Chart.Pie.Slice(part.getKey(), value.amount(part.getValue()), share));
    }
    return List.of(
        new Chart.Pie(value.label(), slices, rows.leftOut() > 0 && !rows.rest().get(1).isEmpty()));
  }

  private String share(BigDecimal part, BigDecimal whole) {
    BigDecimal share = part.divide(whole, 3, RoundingMode.HALF_UP);
    boolean tiny = share.signum() == 0 && part.signum() > 0;
    Rank shown = Rank.of(DecimalValue.of(tiny ? share.ulp() : share));
    return (tiny ? "<" : "") + Display.of("0.0%", vocabulary.locale()).spell(shown);
  }
}
