package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lattice;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import crossdock.transform.expression.Formula;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers points in the cells of a {@link Lattice}, and gives a record for each cell that has any.
 */
@AutoService(Step.class)
public final class BinStep implements Step {
  private static final Option<String> X =
      Option.text("x", "An expression for a point's x.").required();
  private static final Option<String> Y =
      Option.text("y", "An expression for a point's y.").required();
  private static final Option<String> SIZE =
      Option.text(
              "size", "A cell's width. A second number after a comma gives it in the unit of y.")
          .required();
  private static final Option<Lattice.Tile> SHAPE =
      Option.choice("shape", Lattice.Tile.class, "The shape of the cells.").orElse("hexagon");
  private static final Option<String> VALUE =
      Option.text("value", "An expression whose sum, mean, min and max each cell gets.");
  private static final Option<Integer> MOST =
      Option.count("most", "The most cells, which are held in memory.").orElse("100000");

  /** How many digits a centre has beyond its cell's size, and a mean beyond its values. */
  private static final int EXTRA_DIGITS = 6;

  @Override
  public Description description() {
    return new Description(
        "bin",
        "Counts x and y points in hexagons or triangles, and gives a record for each cell.",
        List.of(X, Y, SIZE, SHAPE, VALUE, MOST));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Bin(
        Lattice.of(options.get(SHAPE), List.of(options.get(SIZE).split(",", -1))),
        Formula.compile(options.get(X)),
        Formula.compile(options.get(Y)),
        options.given(VALUE).map(Formula::compile).orElse(null),
        options.get(MOST));
  }

  private record Bin(Lattice lattice, Formula x, Formula y, @Nullable Formula value, int most)
      implements Operation {
    @Override
    public List<String> reads() {
      return Stream.concat(Stream.of(x, y), Stream.ofNullable(value))
          .flatMap(each -> each.fields().stream())
          .distinct()
          .toList();
    }

    Shape shape() {
      return value == null
          ? Shape.of("column", "row", "x", "y", "count")
          : Shape.of("column", "row", "x", "y", "count", "sum", "mean", "min", "max");
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      DeclaredFields after = DeclaredFields.of(Outline.table(shape()));
      for (String name : shape().names()) {
        after =
            after.with(
                name, name.matches("column|row|count") ? FieldType.INTEGER : FieldType.NUMBER);
      }
      return after;
    }

    @Override
    public Pass start(Scratch scratch) {
      return new Binning(this);
    }
  }

  private static final class Binning implements Pass {
    private final Bin bin;
    private final Map<Lattice.Cell, Content> cells = new HashMap<>();

    Binning(Bin bin) {
      this.bin = bin;
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) {
      Lattice.Cell cell = bin.lattice().cellOf(record, bin.x(), bin.y());
      if (cell == null) {
        return false;
      }
      // Worked out first, so that a record which is rejected leaves no trace.
      Formula value = bin.value();
      BigDecimal number = value == null ? null : value.number(record);
      cells.computeIfAbsent(cell, absent -> new Content()).add(number);
      if (cells.size() > bin.most()) {
        throw new DataException(
                "the points fall in more than " + Messages.count(bin.most(), "cell"))
            .advise("give a greater size, or raise the option most")
            .ofWholeInput();
      }
      return true;
    }

    @Override
    public void finish(Consumer<DataRecord> out) {
      Shape shape = bin.shape();
      cells.entrySet().stream()
          .sorted(
              Map.Entry.comparingByKey(
                  Comparator.comparingLong(Lattice.Cell::row)
                      .thenComparingLong(Lattice.Cell::column)))
          .map(each -> values(each.getKey(), each.getValue()).subList(0, shape.size()))
          .forEach(values -> out.accept(DataRecord.of(shape, values)));
    }

    private List<Value> values(Lattice.Cell cell, Content content) {
      Lattice.Point centre = bin.lattice().centre(cell);
      return List.of(
          IntegerValue.of(cell.column()),
          IntegerValue.of(cell.row()),
          coordinate(centre.x(), bin.lattice().width()),
          coordinate(centre.y(), bin.lattice().height()),
          IntegerValue.of(content.points),
          DecimalValue.of(content.sum),
          decimal(content.mean()),
          decimal(content.least),
          decimal(content.greatest));
    }

    private static Value coordinate(double number, double size) {
      int places = Math.max(0, EXTRA_DIGITS - (int) Math.floor(Math.log10(size)));
      return DecimalValue.of(
          BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP).stripTrailingZeros());
    }

    private static Value decimal(@Nullable BigDecimal number) {
      return number == null ? NullValue.NULL : DecimalValue.of(number);
    }
  }

  private static final class Content {
    private long points;
    private long values;
    private BigDecimal sum = BigDecimal.ZERO;
    private @Nullable BigDecimal least;
    private @Nullable BigDecimal greatest;

    void add(@Nullable BigDecimal value) {
      points++;
      if (value != null) {
        values++;
        sum = sum.add(value);
        least = least == null ? value : least.min(value);
        greatest = greatest == null ? value : greatest.max(value);
      }
    }

    @Nullable BigDecimal mean() {
      return values == 0
          ? null
          : sum.divide(
              BigDecimal.valueOf(values), sum.scale() + EXTRA_DIGITS, RoundingMode.HALF_UP);
    }
  }
}
