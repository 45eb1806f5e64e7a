package crossdock.objects;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes objects apart into values. Any number of threads may share one. */
final class ObjectToRecord {
  private final ObjectMapper mapper = Mappers.builder().build();

  Value toValue(@Nullable Object object) {
    try (Parts parts = new Parts(mapper)) {
      mapper.writeValue(parts, object);
      try (JsonParser tokens = parts.asParser()) {
        return read(tokens.nextToken(), tokens);
      }
    } catch (IOException e) {
      throw Mappers.fault(e);
    }
  }

  /** A value from Jackson's tokens, which start with this one. */
  static Value read(JsonToken token, JsonParser tokens) throws IOException {
    return switch (token) {
      case START_OBJECT -> {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (String name = tokens.nextFieldName(); name != null; name = tokens.nextFieldName()) {
          Fields.add(fields, name, read(tokens.nextToken(), tokens));
        }
        yield Fields.toRecord(fields);
      }
      case START_ARRAY -> {
        List<Value> items = new ArrayList<>();
        for (JsonToken next = tokens.nextToken();
            next != JsonToken.END_ARRAY;
            next = tokens.nextToken()) {
          items.add(read(next, tokens));
        }
        yield new ListValue(items);
      }
      case VALUE_NUMBER_INT -> new IntegerValue(tokens.getText());
      case VALUE_NUMBER_FLOAT -> fraction(tokens.getNumberValueExact());
      case VALUE_TRUE, VALUE_FALSE -> BooleanValue.of(token == JsonToken.VALUE_TRUE);
      case VALUE_NULL -> NullValue.NULL;
      case VALUE_EMBEDDED_OBJECT -> embedded(tokens.getEmbeddedObject());
      default -> TextValue.of(tokens.getText());
    };
  }

  private static Value fraction(Number number) {
    if (number instanceof BigDecimal exact) {
      return DecimalValue.of(exact);
    }
    return new FloatValue(
        number instanceof Float single
            ? Double.parseDouble(NumberOutput.toString(single.floatValue(), true))
            : number.doubleValue());
  }

  private static Value embedded(Object object) {
    if (object instanceof Value value) {
      return value;
    }
    if (object instanceof byte[] bytes) {
      return BytesValue.of(bytes);
    }
    throw new DataException("a record cannot hold a raw value, such as that of @JsonRawValue");
  }

  /** Collects an object's tokens, names its subclasses, and refuses to go round a cycle. */
  private static final class Parts extends TokenBuffer {
    /** Far below the depth at which the stack would overflow. */
    private static final int DEEPEST = 200;

    Parts(ObjectMapper mapper) {
      super(mapper, false);
    }

    @Override
    public void writeStartObject(@Nullable Object object) throws IOException {
      checkNotOpen(object);
      super.writeStartObject(object);
      if (object != null && TypeNames.isTyped(object.getClass())) {
        writeStringField(DataRecord.TYPE_FIELD, TypeNames.of(object.getClass()));
      }
    }

    @Override
    public void writeStartArray(@Nullable Object items) throws IOException {
      checkNotOpen(items);
      super.writeStartArray(items);
    }

    @Override
    public void writeStartArray(@Nullable Object items, int size) throws IOException {
      checkNotOpen(items);
      super.writeStartArray(items, size);
    }

    /** Jackson also assigns an object to the place that holds it, which would look like a cycle. */
    @Override
    public void assignCurrentValue(@Nullable Object object) {}

    private void checkNotOpen(@Nullable Object object) {
      int depth = 0;
      for (JsonStreamContext open = getOutputContext(); open != null; open = open.getParent()) {
        if (object != null && open.getCurrentValue() == object) {
          throw new DataException(
                  "this leads back to the "
                      + object.getClass().getSimpleName()
                      + " that holds it, in a cycle")
              .advise("give the class @JsonIdentityInfo, or make the property transient");
        }
        if (++depth > DEEPEST) {
          throw new DataException("the objects are nested more than " + DEEPEST + " deep");
        }
      }
    }
  }
}
