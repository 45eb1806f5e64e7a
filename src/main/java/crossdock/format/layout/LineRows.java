package crossdock.format.layout;

import crossdock.format.ByteSource;
import crossdock.format.Limits.Limit;
import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Rows that are lines. They may have lost their trailing spaces. */
final class LineRows implements LayoutRows {
  /** What DOS put after the last line. */
  private static final int END_OF_FILE = 0x1A;

  private final UnitInput in;
  private final FileLayout layout;
  private final Reading reading;
  private final IntPredicate lineEnds;
  private final int space;
  private final int skip;
  private final boolean unitInDoubt;
  private Line line;
  private Line ahead;
  private boolean started;
  private boolean afterReturn;
  private long lines;
  private long emptyLines;
  private long fullLines;
  private long rows;
  private @Nullable RecordLayout type;

  private static final class Line {
    private int[] units;
    private int length;
    private long number = 1;
    private boolean ended;

    Line(int width) {
      units = new int[width];
    }
  }

  LineRows(ByteSource bytes, FileLayout layout, Reading reading) throws IOException {
    this.layout = layout;
    this.reading = reading;
    lineEnds = layout.alphabet().lineEnds();
    space = layout.alphabet().unitOf(' ');
    skip = reading.options().get(FixedFormat.SKIP);
    unitInDoubt =
        reading.options().given(FixedFormat.WIDTH_UNIT).isEmpty()
            && layout.alphabet().charset().canEncode();
    line = new Line(layout.widest());
    ahead = new Line(layout.widest());
    in = new UnitInput(bytes, layout.alphabet());
  }

  @Override
  public boolean next() throws IOException {
    if (!started) {
      started = true;
      readAhead();
    }
    if (ahead.length == 0) {
      if (emptyLines > 0 && rows > 0) {
        reading.findings().remark("passed over " + Messages.count(emptyLines, "empty line"));
      }
      return false;
    }
    Line spare = line;
    line = ahead;
    ahead = spare;
    readAhead();
    type = layout.typeOf(line.units, rows++ == 0, width -> ahead.length == 0);
    return true;
  }

  /** Reads the next line that counts. At the end of the input it has no length. */
  private void readAhead() throws IOException {
    do {
      readLine();
      if (lines <= skip || (!ahead.ended && ahead.length == 1 && ahead.units[0] == END_OF_FILE)) {
        ahead.length = 0;
      } else if (isEmpty(ahead)) {
        emptyLines += ahead.ended || ahead.length > 0 ? 1 : 0;
        ahead.length = 0;
      }
    } while (ahead.length == 0 && ahead.ended);
    Arrays.fill(ahead.units, ahead.length, Math.max(ahead.length, layout.widest()), space);
  }

  /** Spaces that fill the layout are a record of blanks, as a writer leaves one. */
  private boolean isEmpty(Line read) {
    return (read.length == 0 || read.units[0] == space)
        && layout.types().stream().allMatch(each -> each.hasCode() || each.width() != read.length)
        && Arrays.stream(read.units, 0, read.length).allMatch(unit -> unit == space);
  }

  private void readLine() throws IOException {
    ahead.number = ++lines;
    ahead.length = 0;
    int unit = in.read();
    if (afterReturn && unit != '\r' && lineEnds.test(unit)) {
      unit = in.read();
    }
    for (; unit >= 0 && !lineEnds.test(unit); unit = in.read()) {
      if (ahead.length == ahead.units.length) {
        if (ahead.length >= reading.limits().of(Limit.RECORD_SIZE)) {
          throw reading.limits().exceeded(Limit.RECORD_SIZE).at(Position.line(lines));
        }
        ahead.units = Arrays.copyOf(ahead.units, 2 * ahead.length);
      }
      ahead.units[ahead.length++] = unit;
    }
    ahead.ended = unit >= 0;
    afterReturn = unit == '\r';
  }

  @Override
  public void checkLength(RecordLayout known) {
    if (line.length >= known.width()) {
      fullLines++;
      checkNothingFollows(known);
      return;
    }
    if (unitInDoubt && isLaidOutInBytes(known)) {
      throw new DataException(
              "the line has the layout's width of %s in bytes, but not in characters"
                  .formatted(known.width()))
          .advise("use --in widthUnit=bytes, or --in widthUnit=characters");
    }
    if (!line.ended && fullLines > 0 && fullLines == rows - 1) {
      throw new DataException("only the last line is short, and it has no line end")
          .advise("the input may have been cut off");
    }
    for (RecordLayout.Slot slot : known.slots()) {
      if (slot.start() < line.length
          && line.length < slot.end()
          && slot.coding().isFlushRight()
          && !isBlank(slot.start())) {
        throw new DataException("the line ends inside this field")
            .inField(known.schema().shape().name(slot.index()))
            .advise("check the widths")
            .skippable();
      }
    }
  }

  private void checkNothingFollows(RecordLayout known) {
    if (!isBlank(known.width())) {
      throw new DataException(
              "%s stands beyond the layout's %s"
                  .formatted(
                      layout.alphabet().show(line.units, known.width(), line.length),
                      layout.alphabet().count(known.width())))
          .advise("check the widths, or give the schema a width to pass over the rest")
          .skippable();
    }
  }

  private boolean isBlank(int from) {
    return Arrays.stream(line.units, from, line.length).allMatch(unit -> unit == space);
  }

  /** Whether bytes would fill the width exactly, and would cut the fields elsewhere. */
  private boolean isLaidOutInBytes(RecordLayout known) {
    Charset charset = layout.alphabet().charset();
    int lastStart = known.slots().stream().mapToInt(RecordLayout.Slot::start).max().orElse(0);
    return Arrays.stream(line.units, 0, Math.min(lastStart, line.length)).anyMatch(c -> c > 0x7F)
        && text().getBytes(charset).length == known.width();
  }

  @Override
  public int[] units() {
    return line.units;
  }

  @Override
  public @Nullable RecordLayout type() {
    return type;
  }

  @Override
  public Position position() {
    return Position.line(line.number);
  }

  @Override
  public String text() {
    return layout.alphabet().text(line.units, 0, line.length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
