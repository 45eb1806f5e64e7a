package crossdock.format.layout;

import crossdock.format.ByteSource;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Rows that follow each other with nothing between them, so that only their widths part them. */
final class PackedRows implements LayoutRows {
  /** Room to see a line end after the last row, and that nothing follows it. */
  private static final int LOOK_AHEAD = 3;

  private final UnitInput in;
  private final FileLayout layout;
  private final IntPredicate lineEnds;
  private final int[] window;
  private int filled;
  private long start;
  private int width;
  private @Nullable RecordLayout type;

  PackedRows(ByteSource bytes, FileLayout layout, long offset) throws IOException {
    this.layout = layout;
    this.lineEnds = layout.medium().binary() ? unit -> false : layout.alphabet().lineEnds();
    this.window = new int[layout.widest() + LOOK_AHEAD];
    this.start = offset;
    this.in = new UnitInput(bytes, layout.alphabet());
  }

  @Override
  public boolean next() throws IOException {
    boolean startsFile = type == null;
    fill();
    if (filled == 0) {
      return false;
    }
    start += width;
    width = filled;
    type = layout.typeOf(window, startsFile, size -> size == filled);
    if (type == null) {
      throw layout.unknownCode(window);
    }
    if (filled < type.width()) {
      throw new DataException(
              "the last record has %s of its %s"
                  .formatted(layout.alphabet().count(filled), type.width()))
          .advise("the input was cut off, or the layout's sizes are wrong");
    }
    width = type.width();
    return true;
  }

  private void fill() throws IOException {
    filled -= width;
    System.arraycopy(window, width, window, 0, filled);
    while (filled < window.length) {
      int unit = in.read();
      if (unit < 0) {
        while (filled > 0 && lineEnds.test(window[filled - 1])) {
          filled--;
        }
        Arrays.fill(window, filled, window.length, layout.medium().filler());
        return;
      }
      window[filled++] = unit;
    }
  }

  @Override
  public int[] units() {
    return window;
  }

  @Override
  public @Nullable RecordLayout type() {
    return type;
  }

  @Override
  public Position position() {
    return layout.alphabet().unit() == Alphabet.Unit.BYTES
        ? new Position.InBytes(start, start + width)
        : new Position.InText(1, start + 1, 1, start + width);
  }

  /** A row is cut to its type's width, so only a line end shows that the widths are wrong. */
  @Override
  public void checkLength(RecordLayout known) {
    if (Arrays.stream(window, 0, width).anyMatch(lineEnds)) {
      throw new DataException("a line ends inside this record").advise("use --in lineEnd=any");
    }
  }

  @Override
  public String text() {
    return layout.alphabet().text(window, 0, width);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
