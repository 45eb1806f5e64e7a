package crossdock.format.sheet;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Findings;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.document.RecordGauge;
import crossdock.format.sheet.CellStyle.Shows;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.IOException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The rules for the values of cells, which are the same in every workbook format, and what one pass
 * over a sheet has met beside its rows.
 */
public final class SheetCells {
  private static final int MOST_MERGES = 1 << 20;

  private final Options options;
  private final RecordGauge gauge;
  private final boolean keepsSpaces;
  private final List<Merge> merges = new ArrayList<>();
  private final BitSet hiddenColumns = new BitSet();
  private int frozenRows;
  private long errorCells;
  private long staleResults;
  private long staleZeros;

  SheetCells(Reading reading) {
    this.options = reading.options();
    this.gauge = new RecordGauge(reading.limits());
    this.keepsSpaces = options.get(SheetOptions.KEEP_SPACES);
  }

  /** Makes the value of a cell. It may throw a {@link DataException} for that cell alone. */
  @FunctionalInterface
  public interface Content {
    Value read() throws IOException;
  }

  /** Starts a row, whose number is from 1. */
  public SheetRow newRow(int number, boolean hidden) {
    gauge.startRecord();
    return new SheetRow(number, hidden, keepsSpaces);
  }

  /** Gives a cell its value. A fault matters only if the row turns out to be a record. */
  public void put(SheetRow row, int column, Mark mark, Content content) throws IOException {
    Value value;
    try {
      value = content.read();
    } catch (DataException e) {
      row.refuse(column, e);
      return;
    }
    if (value instanceof TextValue text) {
      gauge.addValue(text);
    }
    row.set(column, value, mark);
  }

  /** What a stored number means in its style. {@code computed} says that a formula gave it. */
  public Value number(String stored, CellStyle style, boolean computed, Serials serials) {
    ExactNumber typed = Numbers.typed(stored, computed);
    if (typed == null) {
      throw damaged(stored);
    }
    if (style.code() != null) {
      return typed.text().matches("\\d+") ? TextValue.of(style.code().pad(typed.text())) : typed;
    }
    if (style.shows() != Shows.NUMBER) {
      return requireNonNullElse(serials.moment(Double.parseDouble(stored), style.shows()), typed);
    }
    return switch (style.mark()) {
      case FLOAT -> new FloatValue(Double.parseDouble(stored));
      case EXACT -> Numbers.padded(typed, style.digits());
      default -> typed;
    };
  }

  /** A date or timestamp that is stored in ISO 8601. Its style tells the two apart at midnight. */
  public static Value moment(String stored, CellStyle style) {
    Value moment = Moments.ifSpelled(TextValue.of(stored.replaceFirst("Z$", "")));
    if (moment instanceof TimestampValue timestamp
        && style.shows() == Shows.DATE
        && timestamp.value().toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return new DateValue(timestamp.value().toLocalDate());
    }
    return moment instanceof DateValue date && style.shows() == Shows.TIMESTAMP
        ? new TimestampValue(date.value().atStartOfDay())
        : moment;
  }

  public static Value flag(String stored) {
    if (!stored.matches("(?i)[01]|true|false")) {
      throw damaged(stored);
    }
    return BooleanValue.of(stored.matches("(?i)1|true"));
  }

  /** The value of a cell that shows an error such as {@code #DIV/0!}. */
  public Value error(String code) {
    errorCells++;
    return switch (options.get(SheetOptions.ERRORS)) {
      case TEXT -> TextValue.of(code);
      case NULL -> NullValue.NULL;
      case REFUSE ->
          throw new DataException("the cell shows the error " + Messages.quote(code))
              .advise("correct it, or use --in errors=text or null");
    };
  }

  /** The value of a cell that stores nothing, which a formula must. */
  public static Value nothing(boolean computed) {
    if (computed) {
      throw new DataException("the formula was saved without its result")
          .advise("open the workbook in a spreadsheet, and save it");
    }
    return NullValue.NULL;
  }

  public static DataException damaged(String stored) {
    return new DataException(
            "the cell is damaged: its type does not allow " + Messages.quote(stored))
        .advise("type it again");
  }

  /** Notes a formula that the workbook asks to compute again when it is opened. */
  public void noteStaleResult(boolean zero) {
    staleResults++;
    staleZeros += zero ? 1 : 0;
  }

  public void noteMerge(Merge merge) {
    merges.add(merge);
    if (merges.size() > MOST_MERGES) {
      throw new DataException(
              "the sheet has more than " + Messages.count(MOST_MERGES, "merged cell"))
          .advise("unmerge them");
    }
  }

  /** Columns count from 0, and both ends are included. */
  public void noteHiddenColumns(int first, int last) {
    if (first >= 0 && first <= last && first < CellReferences.MOST_COLUMNS) {
      hiddenColumns.set(first, Math.min(last, CellReferences.MOST_COLUMNS - 1) + 1);
    }
  }

  /** Notes how many rows stay in view when the sheet is scrolled. */
  public void noteFrozenRows(int count) {
    frozenRows = count;
  }

  List<Merge> merges() {
    return merges;
  }

  BitSet hiddenColumns() {
    return hiddenColumns;
  }

  int frozenRows() {
    return frozenRows;
  }

  /** After a whole pass: tells of error cells, and refuses results that are only placeholders. */
  void report(Workbook.Sheet sheet, Findings findings, String prefix) {
    SheetOptions.Errors errors = options.get(SheetOptions.ERRORS);
    if (errorCells > 0 && errors != SheetOptions.Errors.REFUSE) {
      findings.remark(
          prefix
              + "read "
              + Messages.count(errorCells, "error cell")
              + " as "
              + Option.spell(errors));
    }
    if (staleZeros == 0 || options.get(SheetOptions.STORED_RESULTS)) {
      return;
    }
    if (staleZeros == staleResults) {
      throw new DataException(
              "every formula in the sheet "
                  + Messages.quote(sheet.name())
                  + " has 0 as its result, and the workbook asks to compute them, so they were never computed")
          .advise("open it in a spreadsheet and save it, or use --in storedResults=true");
    }
    findings.remark(
        prefix
            + "read 0 for "
            + Messages.count(staleZeros, "formula")
            + " that the workbook asks to compute again");
  }
}
