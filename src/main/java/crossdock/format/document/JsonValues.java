package crossdock.format.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Spells values as JSON. Numbers keep their digits; a kind that JSON lacks becomes its text. */
public final class JsonValues {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonValues() {}

  /** The value as compact JSON text, as a table's cell holds a list. */
  public static String toText(Value value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /**
   * How JSON spells a null, a boolean or a number; null for any other value.
   *
   * @throws DataException for a number that is not finite, which JSON cannot hold
   */
  public static @Nullable String literal(Value value) {
    if (value instanceof IntegerValue number) {
      return number.text();
    }
    if (value instanceof DecimalValue number) {
      return number.text();
    }
    if (value instanceof BooleanValue flag) {
      return flag.text();
    }
    if (value instanceof FloatValue number) {
      if (!Double.isFinite(number.value())) {
        throw new DataException("JSON cannot hold the number " + number.text());
      }
      return number.text();
    }
    return value == NullValue.NULL ? "null" : null;
  }

  private static void write(Value value, JsonGenerator json) throws IOException {
    String literal = literal(value);
    if (literal != null) {
      json.writeRawValue(literal);
    } else if (value instanceof DataRecord record) {
      writeObject(record, json);
    } else if (value instanceof ListValue list) {
      json.writeStartArray();
      for (Value item : list.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeString(((Scalar) value).text());
    }
  }

  private static void writeObject(DataRecord record, JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < record.size(); i++) {
      json.writeFieldName(record.name(i));
      try {
        write(record.value(i), json);
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
    json.writeEndObject();
  }
}
