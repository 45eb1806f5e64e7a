package crossdock.objects;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.FloatValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spells a value as the tokens that Jackson expects for a Java type. It undoes what tables and XML
 * make of objects, and refuses a number that Jackson would round or wrap.
 */
final class ValueTokens {
  private static final JavaType ANY = TypeFactory.unknownType();
  private static final Set<Class<?>> WHOLE =
      Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

  private final ObjectMapper mapper;
  private final Classes classes;
  private final Map<JavaType, Map<String, JavaType>> properties = new ConcurrentHashMap<>();

  ValueTokens(ObjectMapper mapper, Classes classes) {
    this.mapper = mapper;
    this.classes = classes;
  }

  /** Whether a type's objects are single values or lists, rather than records. */
  static boolean isBare(JavaType type) {
    return !type.isMapLikeType()
        && !type.isJavaLangObject()
        && (type.isEnumType() || type.isContainerType() || TypeNames.isBuiltIn(type.getRawClass()));
  }

  /** Whether a class can have subclasses. */
  static boolean isOpen(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers());
  }

  void write(Value value, JavaType type, TokenBuffer out) throws IOException {
    boolean verbatim = type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class);
    boolean textual = type.isTypeOrSubTypeOf(CharSequence.class);
    if (type.hasRawClass(Optional.class)) {
      write(
          value.equals(TextValue.EMPTY) ? NullValue.NULL : value,
          type.containedTypeOrUnknown(0),
          out);
    } else if (value == NullValue.NULL
        || (!verbatim && !textual && value.equals(TextValue.EMPTY))) {
      out.writeNull();
    } else if (value instanceof DataRecord record) {
      writeRecord(record, verbatim ? ANY : type, out);
    } else if (value instanceof ListValue list) {
      writeList(list.items(), type, out);
    } else if (verbatim) {
      out.writeObject(isTemporal(value) ? ((Scalar) value).text() : JavaValues.toJava(value));
    } else if (textual) {
      out.writeString(((Scalar) value).text());
    } else {
      writeScalar((Scalar) value, type, out);
    }
  }

  private void writeList(List<Value> items, JavaType type, TokenBuffer out) throws IOException {
    out.writeStartArray();
    for (Value item : items) {
      write(item, type.isContainerType() ? type.getContentType() : ANY, out);
    }
    out.writeEndArray();
  }

  private static boolean isList(JavaType type) {
    return (type.isCollectionLikeType() || type.isArrayType())
        && !type.hasRawClass(byte[].class)
        && !type.hasRawClass(char[].class);
  }

  private void writeRecord(DataRecord record, JavaType type, TokenBuffer out) throws IOException {
    if (isList(type)) {
      writeList(List.of(record), type, out);
      return;
    }
    Map<String, Value> fields = Fields.of(record);
    out.writeStartObject();
    Function<String, JavaType> types = name -> type.isMapLikeType() ? type.getContentType() : ANY;
    if (!type.isMapLikeType() && !TypeNames.isBuiltIn(type.getRawClass())) {
      Map<String, JavaType> known = propertiesOf(chooseClass(fields, type, out));
      fields = matched(fields, known);
      types = name -> known.getOrDefault(name, ANY);
    }
    for (Map.Entry<String, Value> field : fields.entrySet()) {
      out.writeFieldName(field.getKey());
      try {
        write(field.getValue(), types.apply(field.getKey()), out);
      } catch (DataException e) {
        throw e.inField(field.getKey());
      }
    }
    out.writeEndObject();
  }

  /** Takes the type out of the fields, and passes it on if it names a subclass. */
  private JavaType chooseClass(Map<String, Value> fields, JavaType declared, TokenBuffer out)
      throws IOException {
    Value given = fields.remove(DataRecord.TYPE_FIELD);
    if (!(given instanceof Scalar name) || name.text().isEmpty()) {
      return declared;
    }
    Class<?> chosen = classes.choose(declared.getRawClass(), name.text());
    if (declared.hasRawClass(chosen)) {
      return declared;
    }
    out.writeStringField(DataRecord.TYPE_FIELD, name.text());
    return mapper.getTypeFactory().constructSpecializedType(declared, chosen);
  }

  private Map<String, JavaType> propertiesOf(JavaType type) {
    return properties.computeIfAbsent(
        type,
        key ->
            mapper.getDeserializationConfig().introspect(key).findProperties().stream()
                .collect(
                    Collectors.toMap(
                        BeanPropertyDefinition::getName,
                        BeanPropertyDefinition::getPrimaryType,
                        (one, other) -> one)));
  }

  /**
   * The fields under their properties' names. An attribute counts as an element, dotted columns are
   * nested again, and the empty columns of other types are left out.
   */
  private static Map<String, Value> matched(
      Map<String, Value> fields, Map<String, JavaType> known) {
    Map<String, Value> matched = new LinkedHashMap<>();
    Map<String, Map<String, Value>> nested = new LinkedHashMap<>();
    fields.forEach(
        (name, value) -> {
          String head = name.substring(0, Math.max(0, name.indexOf('.')));
          if (known.containsKey(name)) {
            Fields.add(matched, name, value);
          } else if (known.containsKey(head)) {
            nested
                .computeIfAbsent(head, key -> new LinkedHashMap<>())
                .put(name.substring(head.length() + 1), value);
          } else if (name.startsWith("@")
              && known.containsKey(name.substring(1))
              && !fields.containsKey(name.substring(1))) {
            matched.put(name.substring(1), value);
          } else if (!Fields.isEmpty(value) && !name.startsWith("@xmlns")) {
            matched.put(name, value);
          }
        });
    nested.forEach(
        (name, columns) -> {
          if (requireNonNull(known.get(name)).isMapLikeType()) {
            // The table has a column for every key of every record.
            columns.values().removeIf(Fields::isEmpty);
          }
          if (columns.values().stream().allMatch(Fields::isEmpty)) {
            matched.putIfAbsent(name, NullValue.NULL);
          } else {
            matched.computeIfPresent(name, (key, own) -> Fields.isEmpty(own) ? null : own);
            Fields.add(matched, name, Fields.toRecord(columns));
          }
        });
    return matched;
  }

  private void writeScalar(Scalar value, JavaType type, TokenBuffer out) throws IOException {
    Class<?> raw =
        type.isPrimitive() ? ClassUtil.wrapperType(type.getRawClass()) : type.getRawClass();
    Value structure = isList(type) || !isBare(type) ? parsed(value.text()) : null;
    if (structure != null) {
      write(structure, type, out);
    } else if (isList(type)) {
      writeList(List.of(value), type, out);
    } else if (WHOLE.contains(raw) || raw == Double.class || raw == Float.class) {
      writeNumber(value, type, raw, out);
    } else if (value instanceof BytesValue
        || (isTemporal(value) && raw.getName().startsWith("java.time."))) {
      out.writeEmbeddedObject(JavaValues.toJava(value));
    } else if (raw == Boolean.class && value.text().matches("[01]")) {
      out.writeBoolean(value.text().equals("1"));
    } else if (value instanceof TextValue || isTemporal(value) || raw == Boolean.class) {
      out.writeString(value.text());
    } else {
      out.writeObject(JavaValues.toJava(value));
    }
  }

  private static boolean isTemporal(Value value) {
    return value instanceof DateValue
        || value instanceof TimeValue
        || value instanceof TimestampValue
        || value instanceof OffsetTimestampValue;
  }

  /** The list or record that a table's cell holds as JSON text, if it does. */
  private @Nullable Value parsed(String text) throws IOException {
    if (!text.startsWith("[") && !text.startsWith("{")) {
      return null;
    }
    try (JsonParser json = mapper.createParser(text)) {
      Value value = ObjectToRecord.read(json.nextToken(), json);
      return json.nextToken() == null ? value : null;
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  private static void writeNumber(Scalar value, JavaType type, Class<?> raw, TokenBuffer out)
      throws IOException {
    String text = value.text().strip();

    if (!WHOLE.contains(raw) && text.matches("NaN|-?Infinity")) {
      out.writeNumber(Double.parseDouble(text));
      return;
    }
    try {
      BigDecimal number = new BigDecimal(text);
      if (Math.abs((long) number.scale()) < 10_000 && holds(raw, number, value)) {
        out.writeObject(
            WHOLE.contains(raw) ? number.toBigIntegerExact() : (Object) Double.valueOf(text));
        return;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw new DataException(Mappers.misfit(text, type.getRawClass()), e);
    }
    throw new DataException(Mappers.misfit(text, type.getRawClass()) + " without being changed");
  }

  private static boolean holds(Class<?> raw, BigDecimal number, Scalar value) {
    if (WHOLE.contains(raw)) {
      int bits =
          raw == Byte.class
              ? Byte.SIZE
              : raw == Short.class ? Short.SIZE : raw == Integer.class ? Integer.SIZE : Long.SIZE;
      return number.toBigIntegerExact().bitLength() < bits || raw == BigInteger.class;
    }
    if (raw == Double.class && value instanceof FloatValue) {
      return true;
    }
    double near = raw == Float.class ? number.floatValue() : number.doubleValue();
    Stream<String> spellings =
        Stream.of(
            raw == Float.class
                ? NumberOutput.toString((float) near, true)
                : NumberOutput.toString(near, true),
            Double.toString(near));
    return Double.isFinite(near)
        && Stream.concat(spellings.map(BigDecimal::new), Stream.of(new BigDecimal(near)))
            .anyMatch(each -> each.compareTo(number) == 0);
  }
}
