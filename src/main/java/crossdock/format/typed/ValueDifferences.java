package crossdock.format.typed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.document.JsonValues;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notes on how a value differs from what its column gives back, as JSON. For a scalar the note is
 * its kind, and its text if that differs: {@code "decimal:1.50"}. For a record or list it has the
 * names in order under {@code fields}, and the notes of its parts under {@code within}. For a list
 * or record that was stored as text, it has the note of that JSON under {@code json}.
 */
final class ValueDifferences {
  private static final String FIELDS = "fields";
  private static final String WITHIN = "within";
  private static final String JSON = "json";

  private ValueDifferences() {}

  /** The note, or null if the values are the same. */
  static @Nullable Value between(Value sent, Value back) {
    if (sent.equals(back)) {
      return null;
    }
    if (sent instanceof Scalar scalar) {
      boolean sameText = scalar.text().equals(ValueCoercion.text(back));
      return TextValue.of(sent.kind().label() + (sameText ? "" : ":" + scalar.text()));
    }
    Map<String, Value> note = new LinkedHashMap<>();
    Map<String, Value> within = new LinkedHashMap<>();
    if (back instanceof TextValue) {
      note.put(JSON, requireNonNullElse(between(sent, requireNonNull(json(back))), NullValue.NULL));
    } else if (sent instanceof DataRecord record && back instanceof DataRecord other) {
      if (!record.shape().equals(other.shape())) {
        note.put(
            FIELDS,
            new ListValue(record.shape().names().stream().<Value>map(TextValue::of).toList()));
      }
      for (int i = 0; i < record.size(); i++) {
        Value part = requireNonNullElse(other.value(record.name(i)), NullValue.NULL);
        add(within, record.name(i), between(record.value(i), part));
      }
    } else {
      List<Value> items = ValueCoercion.list(sent);
      for (int i = 0; i < items.size(); i++) {
        add(within, Integer.toString(i), between(items.get(i), ValueCoercion.list(back).get(i)));
      }
    }
    add(note, WITHIN, within.isEmpty() ? null : record(within));
    return record(note);
  }

  private static void add(Map<String, Value> notes, String key, @Nullable Value note) {
    if (note != null) {
      notes.put(key, note);
    }
  }

  /** The value that was sent. A note never overrules a value that has been changed since. */
  private static Value apply(Value back, @Nullable Value note) {
    if (note instanceof TextValue text && back instanceof Scalar scalar) {
      String[] parts = text.text().split(":", 2);
      Kind kind = kind(parts[0]);
      Value sent = kind == null ? null : parse(kind, parts.length == 1 ? scalar.text() : parts[1]);
      return sent != null && (parts.length == 1 || isSame(sent, back)) ? sent : back;
    }
    if (!(note instanceof DataRecord notes)) {
      return back;
    }
    if (back instanceof DataRecord record) {
      return applyToFields(record, notes);
    }
    if (back instanceof ListValue list && notes.value(WITHIN) instanceof DataRecord within) {
      return new ListValue(
          IntStream.range(0, list.items().size())
              .mapToObj(i -> apply(list.items().get(i), within.value(Integer.toString(i))))
              .toList());
    }
    Value parsed = notes.value(JSON) == null ? null : json(back);
    return parsed == null ? back : apply(parsed, notes.value(JSON));
  }

  private static boolean isSame(Value sent, Value back) {
    return Rank.compareTyped(sent, back).orElse(1) == 0;
  }

  static DataRecord applyToFields(DataRecord back, DataRecord note) {
    Map<String, Value> fields = new LinkedHashMap<>();
    boolean listed = false;
    if (note.value(FIELDS) instanceof ListValue names) {
      names.items().forEach(name -> fields.put(ValueCoercion.text(name), NullValue.NULL));
      listed = true;
    }
    for (int i = 0; i < back.size(); i++) {
      String name = back.name(i);
      if (!listed || back.value(i) != NullValue.NULL) {
        Value inner = note.value(WITHIN) instanceof DataRecord within ? within.value(name) : null;
        fields.put(name, apply(back.value(i), inner));
      }
    }
    return record(fields);
  }

  static DataRecord record(Map<String, Value> fields) {
    return DataRecord.of(Shape.of(List.copyOf(fields.keySet())), List.copyOf(fields.values()));
  }

  /** The text that a column of text holds for a value. */
  static String spell(Value value) {
    return value instanceof Scalar scalar ? scalar.text() : JsonValues.toText(value);
  }

  static @Nullable Kind kind(String label) {
    return Stream.of(Kind.values())
        .filter(kind -> kind.label().equals(label))
        .findFirst()
        .orElse(null);
  }

  /** The value of this kind that {@link #spell} gave the text for, or null if there is none. */
  static @Nullable Value parse(Kind kind, String text) {
    try {
      return switch (kind) {
        case NULL -> null;
        case TEXT -> TextValue.of(text);
        case BOOLEAN -> BooleanValue.of(ValueCoercion.flag(TextValue.of(text)));
        case INTEGER -> ExactNumber.parse(text);
        case DECIMAL -> ExactNumber.parse(text) == null ? null : new DecimalValue(text);
        case FLOAT -> new FloatValue(Double.parseDouble(text));
        case BYTES -> BytesValue.of(Base64.getDecoder().decode(text));
        case DATE -> new DateValue(LocalDate.parse(text));
        case TIME -> new TimeValue(LocalTime.parse(text));
        case TIMESTAMP -> new TimestampValue(LocalDateTime.parse(text));
        case OFFSET_TIMESTAMP -> new OffsetTimestampValue(OffsetDateTime.parse(text));
        case LIST, RECORD -> json(TextValue.of(text));
      };
    } catch (IllegalArgumentException | DateTimeException | DataException e) {
      return null;
    }
  }

  /** The value that JSON text spells, or null if this is no such text. */
  static @Nullable Value json(Value value) {
    try {
      return value instanceof TextValue text
          ? Descriptor.parse(".json", text.text()).value()
          : null;
    } catch (UsageException e) {
      return null;
    }
  }
}
