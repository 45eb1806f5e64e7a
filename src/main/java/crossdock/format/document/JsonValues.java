package crossdock.format.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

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

  /** Throws a {@link DataException} for a number that is not finite, which JSON cannot hold. */
  public static void write(Value value, JsonGenerator json) throws IOException {
    if (value instanceof TextValue text) {
      json.writeString(text.text());
    } else if (value instanceof ExactNumber number) {
      json.writeNumber(number.text());
    } else if (value instanceof DataRecord record) {
      writeObject(record, json);
    } else if (value instanceof ListValue list) {
      json.writeStartArray();
      for (Value item : list.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof BooleanValue flag) {
      json.writeBoolean(flag.value());
    } else if (value instanceof FloatValue number) {
      if (!Double.isFinite(number.value())) {
        throw new DataException("JSON cannot hold the number " + number.text());
      }
      json.writeNumber(number.text());
    } else if (value instanceof Scalar scalar) {
      json.writeString(scalar.text());
    } else {
      json.writeNull();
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
