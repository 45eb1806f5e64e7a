package crossdock.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.FailedDownloads;
import crossdock.format.Format;
import crossdock.format.Likeness;
import crossdock.format.NonClosingStream;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Sample;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.layout.Alphabet.Unit;
import crossdock.format.text.TextInput;
import crossdock.format.text.TextOutput;
import crossdock.record.DataException;
import crossdock.record.Kind;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Fixed-width text, laid out by a schema. */
@AutoService(Format.class)
public final class FixedFormat implements ReadableFormat, WritableFormat {
  static final Option<Unit> WIDTH_UNIT =
      Option.choice("widthUnit", Unit.class, "What the schema's widths count.")
          .orElse("characters");
  static final Option<Integer> SKIP =
      Option.count("skip", "The number of lines above the records.").orElse("0");

  private static final Option<Parting> PARTING =
      Option.choice(
          "lineEnd", Parting.class, "Whether line ends part the records. Detected if not given.");
  private static final Option<LineEnd> LINE_END =
      Option.choice("lineEnd", LineEnd.class, "What ends a record.").orElse("lf");

  private static final Declaration DECLARATION =
      new Declaration(
          "fixed",
          "Fixed-width text, laid out by a schema",
          List.of("txt", "fixed", "fwf"),
          List.of("text/plain"),
          Set.of(Kind.TEXT),
          Set.of(
              Declaration.Trait.TEXT, Declaration.Trait.RECORD_TYPES, Declaration.Trait.LAID_OUT));

  private enum Parting {
    ANY,
    NONE
  }

  private enum LineEnd {
    LF,
    CRLF,
    NONE
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(WIDTH_UNIT, SKIP, PARTING, TextInput.CHARSET);
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(WIDTH_UNIT, LINE_END, TextOutput.CHARSET);
  }

  @Override
  public Likeness recognise(Sample sample) {
    return Likeness.POSSIBLE;
  }

  @Override
  public RecordSource read(Reading reading) throws IOException {
    refuseLookalikes(reading);
    TextInput text = TextInput.of(reading);
    Unit unit = reading.options().get(WIDTH_UNIT);
    Alphabet alphabet = new Alphabet(text.charset(), unit);
    FileLayout layout =
        new FileLayout(reading.schema(), Medium.forReading(alphabet, false), reading.limits());
    ByteSource raw = reading.input().bytes();
    ByteSource units = unit == Unit.BYTES && !text.charset().equals(UTF_8) ? raw : text.utf8();
    Parting parting = reading.options().given(PARTING).orElse(null);
    if (parting == null && isOneLongLine(units, layout)) {
      parting = Parting.NONE;
      reading.findings().guess(PARTING, "none");
    }
    if (parting != Parting.NONE) {
      return LayoutReader.source(layout, () -> new LineRows(units, layout, reading));
    }
    if (reading.options().get(SKIP) > 0) {
      throw new DataException("it has no lines to skip").advise("leave the skip option out");
    }
    long marks = unit == Unit.BYTES ? raw.size() - units.size() : 0;
    return LayoutReader.source(layout, () -> new PackedRows(units, layout, marks));
  }

  private static void refuseLookalikes(Reading reading) throws IOException {
    Sample sample = Sample.of(reading.input());
    Optional<DataException> refusal = FailedDownloads.of(sample.text(), sample.whole());
    if (refusal.isPresent()) {
      throw refusal.get().at(Position.line(1));
    }
    boolean stated =
        reading.options().given(TextInput.CHARSET).isPresent()
            || reading.input().contentType().contains("charset");
    if (!stated && looksLikeEbcdic(sample.bytes())) {
      throw new DataException("this looks like EBCDIC, whose code pages cannot be told apart")
          .advise("name it with --in charset=IBM037, IBM500, IBM1047 or another");
    }
  }

  /**
   * EBCDIC has its space where ASCII has an at sign, and has no use for ASCII's space or digits.
   */
  private static boolean looksLikeEbcdic(ByteBuffer bytes) {
    int spacesAndDigits = 0;
    for (int i = 0; i < bytes.limit(); i++) {
      int each = bytes.get(i) & 0xFF;
      if (each == 0 || each == ' ' || each == '\n' || (each >= '0' && each <= '9')) {
        return false;
      }
      spacesAndDigits += each == 0x40 || (each >= 0xF0 && each <= 0xF9) ? 1 : 0;
    }
    return spacesAndDigits > 2 && 5 * spacesAndDigits > bytes.limit();
  }

  /** Whether several records' worth of text passes with no line end. */
  private static boolean isOneLongLine(ByteSource units, FileLayout layout) throws IOException {
    IntPredicate lineEnds = layout.alphabet().lineEnds();
    long enough = 2L * layout.widest() + 64 * 1024;
    try (UnitInput in = new UnitInput(units, layout.alphabet())) {
      for (long length = 0; length < enough; length++) {
        int unit = in.read();
        if (unit < 0 || lineEnds.test(unit)) {
          return unit < 0 && length > layout.widest();
        }
      }
      return true;
    }
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    Unit unit = writing.options().get(WIDTH_UNIT);
    Alphabet alphabet = new Alphabet(writing.options().get(TextOutput.CHARSET), unit);
    TextOutput text = TextOutput.of(writing, false);
    Medium medium = new Medium(alphabet, false, value -> check(value, text, alphabet));
    String lineEnd =
        switch (writing.options().get(LINE_END)) {
          case LF -> "\n";
          case CRLF -> "\r\n";
          case NONE -> "";
        };
    return new LayoutWriter(
        new FileLayout(writing.schema(), medium, writing.limits()),
        writing.records(),
        unit == Unit.BYTES ? new NonClosingStream(writing.out()) : text,
        lineEnd);
  }

  private static void check(String value, TextOutput text, Alphabet alphabet) {
    text.check(value);
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < ' ' && c != '\t') || (c == 0x85 && alphabet.isEbcdic())) {
        throw new DataException(
                "a fixed-width line cannot hold the character U+%04X".formatted((int) c))
            .advise("replace it in a step");
      }
    }
  }
}
