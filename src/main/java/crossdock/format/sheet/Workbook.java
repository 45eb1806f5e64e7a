package crossdock.format.sheet;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A workbook as its format presents it: sheets, each of which can be read any number of times. */
public interface Workbook {
  /**
   * A sheet of cells.
   *
   * @param index its place among the workbook's sheets, from 0
   */
  record Sheet(String name, int index, boolean visible) {}

  /** One pass over the rows of a sheet, from the top down. It may give blank ones. */
  interface Rows extends Closeable {
    /** Null after the last, and then it must not be called again. */
    @Nullable SheetRow next() throws IOException;
  }

  List<Sheet> sheets();

  /** Starts a pass, which makes its values with {@code cells} and tells it what else it meets. */
  Rows open(Sheet sheet, SheetCells cells) throws IOException;
}
