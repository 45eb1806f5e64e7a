package crossdock.schema;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DecimalValue;
import crossdock.record.Decimals;
import crossdock.record.ExactNumber;
import crossdock.record.ListValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as a schema spells them. A value whose field declares no spelling of its own keeps
 * its type, so that a number stays a number in JSON. Any number of threads may share it.
 */
public final class SchemaSpelling {
  private static final List<String> SPELLING_KEYS =
      List.of("decimalChar", "groupChar", "trueValues", "falseValues", "delimiter", "sign");
  private static final Pattern WHOLE_PART = Pattern.compile("\\d+");

  private final Schema schema;
  private final boolean asText;

  /** Unless it is {@code asText}, it only types the records. */
  public SchemaSpelling(Schema schema, boolean asText) {
    this.schema = schema;
    this.asText = asText;
  }

  /**
   * A record that is yet to be checked. Text in Crossdock's own form, such as {@code 1250.5} or an
   * ISO date, gets its type, since the check would look for the schema's spelling in it.
   */
  public DataRecord typed(DataRecord record) {
    return changed(record, schemaOf(record), SchemaSpelling::typed);
  }

  /** A checked record, with its values spelled. */
  public DataRecord spelled(DataRecord record) {
    return asText ? changed(record, schemaOf(record), SchemaSpelling::spelled) : record;
  }

  private Schema schemaOf(DataRecord record) {
    String type =
        schema.typeField().map(record::value).orElse(null) instanceof Scalar named
            ? named.text()
            : record.type();
    return schema.recordTypes().getOrDefault(type, schema);
  }

  private static DataRecord changed(
      DataRecord record, Schema schema, BiFunction<Field, Value, Value> change) {
    List<Value> values = new ArrayList<>(record.values());
    for (int i = 0; i < values.size(); i++) {
      Optional<Field> field = schema.field(record.name(i));
      try {
        if (field.isPresent()) {
          values.set(i, changed(values.get(i), field.get(), change));
        }
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
    return record.withFields(record.shape(), values);
  }

  private static Value changed(Value value, Field field, BiFunction<Field, Value, Value> change) {
    Schema nested = field.nested().orElse(null);
    if (nested != null && value instanceof DataRecord record) {
      return changed(record, nested, change);
    }
    if (nested != null && value instanceof ListValue list) {
      return new ListValue(
          list.items().stream().map(item -> changed(item, field, change)).toList());
    }
    return change.apply(field, value);
  }

  private static Value typed(Field field, Value given) {
    if (field.type().nests() || field.type() == FieldType.ANY) {
      return given;
    }
    Value value = XmlElements.content(given);
    if (!(value instanceof TextValue text) || field.isMissing(value)) {
      return value;
    }
    Value plain = plain(field.type(), text);
    if (plain == null) {
      return value;
    }
    Value own;
    try {
      own = field.typed(text);
    } catch (DataException notInItsSpelling) {
      return plain;
    }
    if (Rank.compareTyped(own, plain).orElse(0) != 0) {
      throw Cast.fault(text, "could mean %s or %s".formatted(JsonText.of(plain), JsonText.of(own)))
          .advise("read the input with a schema, or use NUMBER or PARSE_DATE");
    }
    return own;
  }

  /** What text means in Crossdock's own spelling of a type; null if it is not in that. */
  private static @Nullable Value plain(FieldType type, TextValue text) {
    if (text.isEmpty()) {
      return type == FieldType.STRING ? null : NullValue.NULL;
    }
    if (type == FieldType.NUMBER || type == FieldType.INTEGER) {
      BigDecimal number = Decimals.of(text);
      return number == null ? null : DecimalValue.of(number);
    }
    if (type == FieldType.BOOLEAN && (text.is("true") || text.is("false"))) {
      return BooleanValue.of(text.is("true"));
    }
    Value moment = TemporalCast.serves(type) ? Moments.ifSpelled(text) : text;
    return moment instanceof TextValue ? null : moment;
  }

  private static Value spelled(Field field, Value value) {
    if (value == NullValue.NULL) {
      return field.missingValues().stream()
          .findFirst()
          .filter(text -> !text.isEmpty())
          .<Value>map(TextValue::of)
          .orElse(value);
    }
    if (!hasOwnSpelling(field)) {
      return value;
    }
    String text =
        field.spell(
            value instanceof DecimalValue number ? DecimalValue.of(number.toBigDecimal()) : value);
    String mark = field.descriptor().get("groupChar").map(Descriptor::text).orElse("");
    return TextValue.of(
        value instanceof ExactNumber && !mark.isEmpty() ? grouped(text, mark) : text);
  }

  private static boolean hasOwnSpelling(Field field) {
    return TemporalCast.serves(field.type())
        ? !field.format().equals("default")
        : SPELLING_KEYS.stream().anyMatch(key -> field.descriptor().get(key).isPresent());
  }

  private static String grouped(String number, String mark) {
    Matcher whole = WHOLE_PART.matcher(number);
    StringBuilder text = new StringBuilder(number);
    if (whole.find()) {
      for (int at = whole.end() - 3; at > whole.start(); at -= 3) {
        text.insert(at, mark);
      }
    }
    return text.toString();
  }
}
