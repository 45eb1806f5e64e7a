package crossdock.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.console.view.Excerpt;
import crossdock.console.view.Line;
import crossdock.console.view.RecordTable;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.format.ByteSource;
import crossdock.format.Detection;
import crossdock.format.Findings;
import crossdock.format.Input;
import crossdock.format.Sample;
import crossdock.record.DataException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts out of an input the parts that a failure's reason speaks of, or else its start. */
final class Excerpts {
  private static final int LINES_AROUND = 2;
  private static final int FIRST_LINES = 12;
  private static final int WIDEST = 240;
  private static final int BYTES_A_LINE = 16;

  private static final Pattern IN_TEXT =
      Pattern.compile("(?s)(?:.*? )??line (\\d{1,15})(?:, column (\\d{1,15}))?: (.*)");
  private static final Pattern IN_ROW = Pattern.compile(".*(?:row |cell [A-Z]+)(\\d{1,15})");
  private static final Pattern IN_BYTES = Pattern.compile("byte (\\d{1,15})");

  private final Converter converter;

  /**
   * What went wrong with an input.
   *
   * @param reason a line for each fault
   * @param place that of the first
   * @param charset what the input was read as; empty if that is not known
   */
  record Complaint(String reason, String place, String charset) {}

  /** A fault on a line, at a column or 0. */
  private record Note(long column, String text) {}

  Excerpts(Converter converter) {
    this.converter = converter;
  }

  Excerpt of(Input input, Complaint complaint, Job job) throws IOException {
    Input content = unpacked(input, job);

    Sample sample = Sample.of(content);
    if (sample.binaryKind().isEmpty() && !IN_BYTES.matcher(complaint.place()).matches()) {
      Charset charset =
          !complaint.charset().isEmpty() && Charset.isSupported(complaint.charset())
              ? Charset.forName(complaint.charset())
              : sample.evidentCharset().orElse(UTF_8);
      try (Reader text =
          new BufferedReader(new InputStreamReader(content.bytes().open(), charset))) {
        return new Excerpt(lines(text, notes(input.name(), complaint)), RecordTable.EMPTY, false);
      }
    }
    RecordTable rows = rows(content, complaint, job);
    return rows.rows().isEmpty()
        ? new Excerpt(hex(content.bytes(), complaint), RecordTable.EMPTY, true)
        : new Excerpt(List.of(), rows, false);
  }

  /** The content of a compressed input, if it can be had, and else the input itself. */
  private Input unpacked(Input input, Job job) throws IOException {
    try {
      return new Detection(converter.formats(), converter.limits())
          .detect(input, null, null, new Findings(), job.scratch())
          .input();
    } catch (DataException unknown) {
      return input;
    }
  }

  private static NavigableMap<Long, List<Note>> notes(String name, Complaint complaint) {
    NavigableMap<Long, List<Note>> notes = new TreeMap<>();
    // Without a place, a reason that speaks of a line may be quoting a receiver.
    if (complaint.place().startsWith("line ")) {
      for (String fault : complaint.reason().lines().toList()) {
        Matcher place =
            IN_TEXT.matcher(
                fault.replaceFirst("^.*?" + Pattern.quote(name + " ") + "(?=line \\d)", ""));
        if (place.matches()) {
          long column = place.group(2) == null ? 0 : Long.parseLong(place.group(2));
          notes
              .computeIfAbsent(Long.parseLong(place.group(1)), line -> new ArrayList<>())
              .add(new Note(column, place.group(3)));
        }
      }
    }
    return notes;
  }

  /** The first line, which is often a header, and those around each note. */
  private static List<Line> lines(Reader text, NavigableMap<Long, List<Note>> notes)
      throws IOException {
    long last = notes.isEmpty() ? FIRST_LINES : notes.lastKey() + LINES_AROUND;
    List<Line> lines = new ArrayList<>();
    LineCutter cutter = new LineCutter(text);
    for (long number = 1; number <= last && cutter.hasNext(); number++) {
      List<Note> here = notes.getOrDefault(number, List.of());
      boolean shown =
          notes.isEmpty()
              || number == 1
              || !notes.subMap(number - LINES_AROUND, true, number + LINES_AROUND, true).isEmpty();
      long column = here.isEmpty() ? 0 : here.get(0).column();
      String cut = cutter.next(column > WIDEST / 2 ? column - WIDEST / 4 : 0, shown ? WIDEST : 0);
      if (shown) {
        lines.add(new Line(number, cut, here.stream().map(Note::text).toList()));
      }
    }
    // An input that is cut short has its fault after its last line.
    notes
        .tailMap(lines.isEmpty() ? 0 : lines.get(lines.size() - 1).number(), false)
        .forEach(
            (number, here) ->
                lines.add(new Line(number, "", here.stream().map(Note::text).toList())));
    return lines;
  }

  private RecordTable rows(Input input, Complaint complaint, Job job) throws IOException {
    long row = number(IN_ROW, complaint.place());
    return RecordTables.firstOf(
        input,
        row == 0 ? FIRST_LINES : 2 * LINES_AROUND + 1,
        record -> number(IN_ROW, record.position().describe()) >= row - LINES_AROUND,
        converter,
        job);
  }

  private static long number(Pattern pattern, String place) {
    Matcher found = pattern.matcher(place);
    return found.matches() ? Long.parseLong(found.group(1)) : 0;
  }

  /** Lines of bytes, each numbered by its offset. */
  private static List<Line> hex(ByteSource bytes, Complaint complaint) throws IOException {
    boolean placed = IN_BYTES.matcher(complaint.place()).matches();
    long fault = Math.min(number(IN_BYTES, complaint.place()), Math.max(0, bytes.size() - 1));
    long offset = Math.max(0, fault / BYTES_A_LINE - LINES_AROUND) * BYTES_A_LINE;
    List<Line> lines = new ArrayList<>();
    try (InputStream in = bytes.open()) {
      in.skipNBytes(offset);
      for (; lines.size() < FIRST_LINES && offset < bytes.size(); offset += BYTES_A_LINE) {
        byte[] part = in.readNBytes(BYTES_A_LINE);
        String digits = HexFormat.ofDelimiter(" ").formatHex(part);
        String letters = new String(part, ISO_8859_1).replaceAll("[^ -~]", ".");
        boolean here = placed && fault / BYTES_A_LINE == offset / BYTES_A_LINE;
        lines.add(
            new Line(
                offset,
                String.format(Locale.ROOT, "%-48s %s", digits, letters),
                here ? complaint.reason().lines().limit(1).toList() : List.of()));
      }
    }
    return lines;
  }
}
