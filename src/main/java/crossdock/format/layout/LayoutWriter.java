package crossdock.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.Messages;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import crossdock.schema.Field;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes records as rows. Nothing is cut or rounded to fit. */
final class LayoutWriter implements RecordWriter {
  private final FileLayout layout;
  private final RecordSource records;
  private final OutputStream out;
  private final byte[] lineEnd;
  private final Sequence sequence;
  private final Map<RecordLayout, Value[]> defaults = new HashMap<>();
  private @Nullable DataRecord first;

  /**
   * A writer to a stream that takes the alphabet's bytes, or UTF-8 for its characters.
   *
   * @param out closed at the finish
   */
  LayoutWriter(FileLayout layout, RecordSource records, OutputStream out, String lineEnd) {
    this.layout = layout;
    this.records = records;
    this.out = new BufferedOutputStream(out, 32 * 1024);
    this.lineEnd = encoded(layout.alphabet().units(lineEnd));
    this.sequence = new Sequence(layout);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    boolean startsFile = first == null;
    RecordLayout type = typeOf(record);
    Value[] values = values(record, type);
    for (Count count : sequence.next(type)) {
      count.fill(values, records);
      count.check(values, record.position());
    }
    int[] row = type.blankRow();
    for (RecordLayout.Slot slot : type.slots()) {
      try {
        slot.coding().write(values[slot.index()], row, slot.start());
      } catch (DataException e) {
        throw e.inField(type.schema().shape().name(slot.index()));
      }
    }
    RecordLayout read = layout.typeOf(row, startsFile, width -> type.equals(layout.last()));
    if (read != null && !read.equals(type)) {
      throw new DataException(
              "its values spell the code of the type "
                  + read.type()
                  + ", and would be read as that")
          .advise("give the type " + type.type() + " a code too");
    }
    out.write(encoded(row));
    out.write(lineEnd);
  }

  private RecordLayout typeOf(DataRecord record) {
    first = first == null ? record : first;
    RecordLayout plain = layout.types().get(0);
    if (plain.type() == null) {
      if (!Objects.equals(first.type(), record.type())) {
        throw new DataException("the records are of several types, but the layout has only one")
            .advise("give the schema recordTypes");
      }
      return plain;
    }
    for (RecordLayout type : layout.types()) {
      if (type.schema().name().equals(record.type())) {
        return type;
      }
    }
    String name = record.type();
    throw new DataException(
            name == null
                ? "the record has no type"
                : "the layout has no type " + Messages.quote(name))
        .advise(
            layout.types().stream()
                .map(type -> type.schema().name())
                .collect(Collectors.joining(", ", "known: ", "")));
  }

  private Value[] values(DataRecord record, RecordLayout type) {
    Shape shape = type.schema().shape();
    Value[] values = defaults.computeIfAbsent(type, RecordLayout::defaults).clone();
    for (int i = 0; i < record.size(); i++) {
      int index = shape.indexOf(record.name(i));
      if (index < 0) {
        throw new DataException("the layout has no place for this field")
            .inField(record.name(i))
            .advise("drop it, or add it to the schema with a size or with stored: false");
      }
      values[index] = withKind(record.value(i), type.schema().fields().get(index));
    }
    return values;
  }

  /** A date that has been through JSON or XML is ISO text, whatever the layout's own pattern. */
  private static Value withKind(Value value, Field field) {
    if (!(value instanceof TextValue text) || !field.format().contains("%") || fits(text, field)) {
      return value;
    }
    try {
      return switch (field.type()) {
        case DATE -> new DateValue(LocalDate.parse(text.text()));
        case TIME -> new TimeValue(LocalTime.parse(text.text()));
        case DATETIME ->
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                        text.text(), OffsetDateTime::from, LocalDateTime::from)
                    instanceof OffsetDateTime moment
                ? new OffsetTimestampValue(moment)
                : new TimestampValue(LocalDateTime.parse(text.text()));
        default -> value;
      };
    } catch (DateTimeParseException e) {
      return value;
    }
  }

  private static boolean fits(TextValue text, Field field) {
    try {
      field.spell(text);
      return true;
    } catch (DataException e) {
      return false;
    }
  }

  private byte[] encoded(int[] units) {
    return layout.alphabet().unit() == Alphabet.Unit.BYTES
        ? Alphabet.bytesOf(units, 0, units.length)
        : new String(units, 0, units.length).getBytes(UTF_8);
  }

  @Override
  public void finish() throws IOException {
    sequence.finish();
    out.close();
  }
}
