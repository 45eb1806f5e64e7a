package crossdock.schema;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON text, as a schema file or as the content of one field. */
final class JsonText {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private JsonText() {}

  static Descriptor descriptor(String file, String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      if (json.nextToken() == null) {
        throw new UsageException("the file is empty").at(file, 0);
      }
      Descriptor root = read(json, place(json, file, "the file"));
      if (json.nextToken() != null) {
        throw new UsageException("more follows the end of the JSON text")
            .at(file, json.currentTokenLocation().getLineNr());
      }
      return root;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new UsageException("this is not JSON: " + e.getOriginalMessage())
          .at(file, at == null ? 0 : at.getLineNr());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The value that the text spells, or null if it is not JSON. */
  static @Nullable Value value(String text) {
    try {
      return descriptor("", text).value();
    } catch (UsageException e) {
      return null;
    }
  }

  private static Descriptor read(JsonParser json, Descriptor.Place place) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Descriptor> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json, place(json, place.file(), "an item of " + place.key())));
      }
      return new Descriptor(place, new Descriptor.Sequence(List.copyOf(items)));
    }
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Descriptor> members = new LinkedHashMap<>();
      while (json.nextToken() != JsonToken.END_OBJECT) {
        Descriptor.Place member = place(json, place.file(), json.currentName());
        json.nextToken();
        members.put(member.key(), read(json, member));
      }
      return new Descriptor(place, new Descriptor.Mapping(members));
    }
    boolean quoted = json.currentToken() == JsonToken.VALUE_STRING;
    return new Descriptor(place, new Descriptor.Single(json.getText(), quoted));
  }

  private static Descriptor.Place place(JsonParser json, String file, String key) {
    return new Descriptor.Place(file, json.currentTokenLocation().getLineNr(), key);
  }

  /** A scalar's own text, and JSON for any other value. */
  static String of(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Value value, JsonGenerator json) throws IOException {
    if (value instanceof DataRecord record) {
      json.writeStartObject();
      for (int i = 0; i < record.size(); i++) {
        json.writeFieldName(record.name(i));
        write(record.value(i), json);
      }
      json.writeEndObject();
    } else if (value instanceof ListValue list) {
      json.writeStartArray();
      for (Value item : list.items()) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof ExactNumber || value instanceof BooleanValue) {
      json.writeRawValue(of(value));
    } else if (value instanceof FloatValue number && Double.isFinite(number.value())) {
      json.writeNumber(number.text());
    } else if (value instanceof Scalar scalar) {
      json.writeString(scalar.text());
    } else {
      json.writeNull();
    }
  }
}
