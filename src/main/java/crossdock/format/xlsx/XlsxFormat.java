package crossdock.format.xlsx;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.Types;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.table.Nesting;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Excel workbooks. */
@AutoService(Format.class)
public final class XlsxFormat implements ReadableFormat, WritableFormat {
  /** Which of the cells that a merged one covers get its value. */
  enum Merged {
    DOWN,
    ALL,
    FIRST
  }

  /** What a cell such as {@code #DIV/0!} gives. */
  enum Errors {
    TEXT,
    NULL,
    REFUSE
  }

  static final Option<String> SHEET =
      Option.text(
          "sheet",
          "A sheet's name or number, or * for all, as record types. If not given, the first visible one with data.");
  static final Option<Boolean> HEADER =
      Option.flag("header", "Whether the first row names the columns. Detected if not given.");
  static final Option<Integer> SKIP =
      Option.count("skip", "The number of rows above the table. Detected if not given.");
  static final Option<Merged> MERGED =
      Option.choice(
              "merged",
              Merged.class,
              "Which cells get a merged cell's value: those down its first column, all, or the first.")
          .orElse("down");
  static final Option<Errors> ERRORS =
      Option.choice("errors", Errors.class, "What an error cell, such as #DIV/0!, gives.")
          .orElse("text");
  static final Option<String> WRITTEN_SHEET =
      Option.of(
              SHEET.name(),
              "up to 31 characters, without \\ / ? * [ ] :",
              XlsxFormat::sheetName,
              "The sheet's name.")
          .orElse("Sheet1");

  private static final Declaration DECLARATION =
      new Declaration(
          "xlsx",
          "An Excel workbook",
          List.of("xlsx", "xlsm"),
          List.of("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
          EnumSet.complementOf(EnumSet.of(Kind.BYTES, Kind.LIST, Kind.RECORD)),
          Set.of());

  private static String sheetName(String name) {
    if (name.length() > 31 || !name.matches("(?!')[^\\\\/?*\\[\\]:\\p{Cc}\\p{Cs}]+(?<!')")) {
      throw new IllegalArgumentException(name);
    }
    return name;
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(SHEET, HEADER, SKIP, MERGED, ERRORS, Types.OPTION, Nesting.UNFLATTEN);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(WRITTEN_SHEET);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return Signature.likeness(sample);
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    return Nesting.ifAsked(Types.ifAsked(SheetChoice.records(reading), reading), reading);
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return XlsxWriter.of(writing);
  }
}
