package crossdock.format.layout;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.record.NullValue;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the code and the fields of one type of record stand. */
final class RecordLayout {
  private static final Pattern HEX = Pattern.compile("0x(?:\\p{XDigit}{2})++");

  private final @Nullable String type;
  private final Schema schema;
  private final Medium medium;
  private final Place place;
  private final int[] code;
  private final int codeStart;
  private final List<Slot> slots = new ArrayList<>();
  private final int width;

  /** Where in a file the records of a type stand. */
  enum Place {
    FIRST,
    LAST,
    ANYWHERE
  }

  /** A stored field: its index in the schema, and its first unit, from 0. */
  record Slot(int index, int start, Coding coding) {
    int end() {
      return start + coding.size();
    }
  }

  /** The layout of one of a schema's types, or of a plain schema, which is its own whole. */
  RecordLayout(Schema schema, Schema whole, Medium medium, Limits limits) {
    this.type = whole.recordTypes().isEmpty() ? null : schema.name();
    this.schema = schema;
    this.medium = medium;
    Descriptor keys = schema.descriptor();
    place = keys.get("position").map(given -> given.choice(Place.class)).orElse(Place.ANYWHERE);
    code = keys.get("code").map(this::readCode).orElse(new int[0]);
    codeStart = whole.descriptor().get("codeStart").map(RecordLayout::offset).orElse(0);
    limits.check(Limit.FIELDS, schema.fields().size());
    int end = 0;
    for (Field field : schema.fields()) {
      end = add(new FieldKeys(field, List.of(keys, whole.descriptor())), end);
      limits.check(Limit.RECORD_SIZE, end);
    }
    int needed = Math.max(end, code.length == 0 ? 1 : codeStart + code.length);
    width = keys.get("width").map(Descriptor::count).orElse(needed);
    if (width < needed) {
      throw keys.require("width").mistake("the fields need a width of at least " + needed);
    }
    limits.check(Limit.RECORD_SIZE, width);
  }

  private int[] readCode(Descriptor given) {
    String text = given.text();
    if (text.isEmpty()) {
      throw given.mistake("code must not be empty");
    }
    return medium.binary() && HEX.matcher(text).matches()
        ? Alphabet.unitsOf(HexFormat.of().parseHex(text.substring(2)))
        : medium.alphabet().units(text);
  }

  private static int offset(Descriptor start) {
    if (start.count() == 0) {
      throw start.mistake("places count from 1");
    }
    return start.count() - 1;
  }

  /** Places a field after those that end at {@code end}, and around the code. */
  private int add(FieldKeys keys, int end) {
    if (!keys.own("stored").map(Descriptor::flag).orElse(true)) {
      return end;
    }
    int next = end == codeStart ? end + code.length : end;
    int start =
        keys.own("start").map(RecordLayout::offset).orElse(next)
            + keys.own("skip").map(Descriptor::count).orElse(0);
    Slot slot = new Slot(schema.shape().indexOf(keys.field().name()), start, coding(keys));
    if (start < end) {
      throw keys.mistake("starts at " + (start + 1) + ", before the field above it has ended");
    }
    if (code.length > 0 && start < codeStart + code.length && slot.end() > codeStart) {
      throw keys.mistake("overlaps the type's code, which needs no field");
    }
    slots.add(slot);
    return slot.end();
  }

  private Coding coding(FieldKeys keys) {
    Optional<Descriptor> binary = keys.own("binary").filter(given -> medium.binary());
    if (binary.isPresent()) {
      return binary.get().choice(BinaryType.class).coding(keys);
    }
    boolean digits =
        keys.isNumeric() || keys.own("impliedDecimals").or(() -> keys.own("sign")).isPresent();
    return digits ? new DigitCoding(keys, medium) : new TextCoding(keys, medium);
  }

  /** Null for a plain schema. */
  @Nullable String type() {
    return type;
  }

  Schema schema() {
    return schema;
  }

  Place place() {
    return place;
  }

  int width() {
    return width;
  }

  List<Slot> slots() {
    return slots;
  }

  boolean hasCode() {
    return code.length > 0;
  }

  /** Whether a row has this type's code, if it has one. */
  boolean matches(int[] row) {
    int end = codeStart + code.length;
    return !hasCode()
        || (end <= row.length && Arrays.equals(row, codeStart, end, code, 0, code.length));
  }

  /** What a row has where this type has its code. */
  String codeIn(int[] row) {
    return medium.alphabet().show(row, codeStart, codeStart + code.length);
  }

  /** A row with only the code in it. */
  int[] blankRow() {
    int[] row = new int[width];
    Arrays.fill(row, medium.filler());
    if (hasCode()) {
      System.arraycopy(code, 0, row, codeStart, code.length);
    }
    return row;
  }

  /** The values of a record that gives none. */
  Value[] defaults() {
    return schema.fields().stream()
        .map(field -> field.defaultValue().orElse(NullValue.NULL))
        .toArray(Value[]::new);
  }
}
