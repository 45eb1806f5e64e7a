package crossdock.format.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.typed.Definitions;
import crossdock.format.typed.TimeUnits;
import crossdock.format.typed.TypedColumn;
import crossdock.record.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.avro.JsonProperties;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Avro schemas: read from text, or derived from columns. */
final class AvroSchemas {
  private static final Pattern LIBRARY_WORDS =
      Pattern.compile("(?s)^(?:[\\w.]+Exception: )+|\\n.*");

  private AvroSchemas() {}

  /** The schema in a file that an option names. */
  static Schema read(Path file) {
    String text = new String(Definitions.read(file), UTF_8).replace("\uFEFF", "");
    try {
      return new Schema.Parser().parse(text);
    } catch (RuntimeException e) {
      String why = LIBRARY_WORDS.matcher(String.valueOf(e.getMessage())).replaceAll("");
      throw Definitions.mistake(file, "this is not an Avro schema: " + why);
    }
  }

  /** The schema in a container's header, or null if that is none. Writers bend the naming rules. */
  static @Nullable Schema embedded(@Nullable String text) {
    try {
      return text == null
          ? null
          : new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false).parse(text);
    } catch (RuntimeException e) {
      return null;
    }
  }

  static Shape shape(Schema record) {
    return Shape.of(record.getFields().stream().map(Schema.Field::name).toList());
  }

  /** The name of a valid logical type, or else empty. */
  static String logicalType(Schema schema) {
    LogicalType type = schema.getLogicalType();
    if (type != null) {
      return type.getName();
    }
    boolean duration =
        schema.getType() == Schema.Type.FIXED
            && schema.getFixedSize() == 12
            && "duration".equals(schema.getProp("logicalType"));
    return duration ? "duration" : "";
  }

  static TimeUnits ticks(String logicalType) {
    if (logicalType.endsWith("millis")) {
      return TimeUnits.MILLIS;
    }
    return logicalType.endsWith("micros") ? TimeUnits.MICROS : TimeUnits.NANOS;
  }

  /** A field's default in the binary encoding. */
  static ByteBuffer encodedDefault(Schema.Field field) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new GenericDatumWriter<Object>(field.schema())
          .write(
              GenericData.get().getDefaultValue(field),
              EncoderFactory.get().directBinaryEncoder(bytes, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ByteBuffer.wrap(bytes.toByteArray());
  }

  /** The nearest name that Avro allows: {@code unit price} becomes {@code unit_price}. */
  static String legalName(String name) {
    StringBuilder legal = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c >= 0x80) {
        legal.append("_u").append(HexFormat.of().withUpperCase().toHexDigits(c));
      } else {
        legal.append(Character.isLetterOrDigit(c) ? c : '_');
      }
    }
    return legal.isEmpty() || Character.isDigit(legal.charAt(0)) ? "_" + legal : legal.toString();
  }

  static Schema derive(TypedColumn columns) {
    return record(columns, "Record", new HashSet<>());
  }

  private static Schema record(TypedColumn column, String wanted, Set<String> taken) {
    String name = wanted;
    while (!taken.add(name)) {
      name = wanted + "_" + taken.size() + name.substring(wanted.length());
    }
    List<Schema.Field> fields = new ArrayList<>();
    for (TypedColumn field : column.fields()) {
      Schema type = nullable(field, field.name(), taken);
      fields.add(
          field.nullable()
              ? new Schema.Field(field.name(), type, null, JsonProperties.NULL_VALUE)
              : new Schema.Field(field.name(), type));
    }
    return Schema.createRecord(name, null, null, false, fields);
  }

  private static Schema nullable(TypedColumn column, String name, Set<String> taken) {
    Schema type = type(column, name, taken);
    return column.nullable() ? Schema.createUnion(Schema.create(Schema.Type.NULL), type) : type;
  }

  private static Schema type(TypedColumn column, String name, Set<String> taken) {
    boolean nanos = column.inNanos();
    return switch (column.type()) {
      case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
      case LONG -> Schema.create(Schema.Type.LONG);
      case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
      case TEXT -> Schema.create(Schema.Type.STRING);
      case BYTES -> Schema.create(Schema.Type.BYTES);
      case DECIMAL ->
          LogicalTypes.decimal(column.precision(), column.scale())
              .addToSchema(Schema.create(Schema.Type.BYTES));
      case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
      case TIME -> counted(LogicalTypes.timeMicros());
      case TIMESTAMP ->
          counted(nanos ? LogicalTypes.localTimestampNanos() : LogicalTypes.localTimestampMicros());
      case INSTANT ->
          counted(nanos ? LogicalTypes.timestampNanos() : LogicalTypes.timestampMicros());
      case LIST -> Schema.createArray(nullable(column.item(), name, taken));
      case RECORD -> record(column, name + "_record", taken);
    };
  }

  private static Schema counted(LogicalType type) {
    return type.addToSchema(Schema.create(Schema.Type.LONG));
  }
}
