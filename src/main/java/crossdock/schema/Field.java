package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.ExactNumber;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One field of a {@link Schema}. Any number of threads may share it. */
public final class Field {
  static final List<String> KEYS =
      List.of(
          "name",
          "type",
          "format",
          "title",
          "description",
          "example",
          "constraints",
          "categories",
          "categoriesOrdered",
          "missingValues",
          "rdfType",
          "decimalChar",
          "groupChar",
          "bareNumber",
          "trueValues",
          "falseValues",
          "delimiter",
          "itemType",
          "aliases",
          "default",
          "fields");

  private final String name;
  private final FieldType type;
  private final Descriptor descriptor;
  private final @Nullable Schema nested;
  private final List<String> aliases;
  private final List<String> missingValues;
  private final boolean required;
  private final Cast cast;
  private final Constraints constraints;
  private final @Nullable Value defaultValue;

  Field(String name, Descriptor descriptor, List<String> schemaMissingValues, boolean inKey) {
    refuseMisplaced(descriptor);
    descriptor.refuseSlips(KEYS);
    this.name = name;
    this.descriptor = descriptor;
    type = descriptor.get("type").map(given -> given.choice(FieldType.class)).orElse(FieldType.ANY);
    aliases = descriptor.get("aliases").map(Schema::texts).orElse(List.of());
    missingValues = Schema.missingValues(descriptor, schemaMissingValues);
    nested =
        descriptor.get("fields").isPresent()
            ? Schema.nested(name, descriptor, schemaMissingValues)
            : null;
    if (nested != null && type != FieldType.OBJECT && type != FieldType.ARRAY) {
      throw descriptor.require("fields").mistake("only an object or an array has fields");
    }
    cast = Casts.of(type, descriptor, nested);
    constraints = new Constraints(descriptor, type, cast);
    required = inKey || constraint("required").map(Descriptor::flag).orElse(false);
    defaultValue = descriptor.get("default").map(this::readDefault).orElse(null);
  }

  private static void refuseMisplaced(Descriptor descriptor) {
    for (String constraint : Constraints.NAMES) {
      if (descriptor.get(constraint).isPresent()) {
        throw descriptor.require(constraint).mistake(constraint + " belongs under constraints");
      }
    }
    if (descriptor.get("alias").isPresent()) {
      throw descriptor.require("alias").mistake("unknown key 'alias': did you mean 'aliases'?");
    }
  }

  private Value readDefault(Descriptor given) {
    try {
      Value value = given.value();
      return read(isMissing(value) ? value : Constraints.constant(given, cast));
    } catch (DataException e) {
      throw given.mistake("the default breaks the field's own rules: " + e.reason());
    }
  }

  public String name() {
    return name;
  }

  public FieldType type() {
    return type;
  }

  /** The format as the schema spells it, or {@code default}. */
  public String format() {
    return descriptor.get("format").map(Descriptor::text).orElse("default");
  }

  /** The type of the items of a {@link FieldType#LIST}. */
  public FieldType itemType() {
    return Casts.itemType(descriptor);
  }

  /** The fields of an object, or of each object in an array, where they are declared. */
  public Optional<Schema> nested() {
    return Optional.ofNullable(nested);
  }

  /** Whether null is refused, by a constraint or because the field is in the primary key. */
  public boolean required() {
    return required;
  }

  public List<String> aliases() {
    return aliases;
  }

  /** The typed value for an input that lacks this field. */
  public Optional<Value> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** A constraint as it was written, such as {@code maxLength}. */
  public Optional<Descriptor> constraint(String constraint) {
    return descriptor.get("constraints").flatMap(all -> all.get(constraint));
  }

  /** All that the schema says of this field, with the keys of layouts, such as {@code width}. */
  public Descriptor descriptor() {
    return descriptor;
  }

  /**
   * The typed value of text in this field's format, or of a value that has a kind already.
   *
   * @throws DataException without the field's name, if the type or a constraint refuses the value
   */
  public Value read(Value value) {
    Value typed = typed(value);
    if (typed != NullValue.NULL) {
      constraints.check(typed, value);
    } else if (required) {
      throw new DataException("a value is required");
    }
    return typed;
  }

  /** As {@link #read}, without the constraints. */
  Value typed(Value value) {
    return isMissing(value) ? NullValue.NULL : cast.read(value);
  }

  List<String> missingValues() {
    return missingValues;
  }

  boolean isMissing(Value value) {
    if (value instanceof TextValue text) {
      for (int i = 0; i < missingValues.size(); i++) {
        if (text.is(missingValues.get(i))) {
          return true;
        }
      }
      return false;
    }
    return value instanceof ExactNumber number
        ? missingValues.contains(number.text())
        : value == NullValue.NULL;
  }

  /**
   * A value as text in this field's format, which {@link #read} takes back. Null is the first of
   * the missing values. Digits are not grouped.
   *
   * @throws DataException without the field's name, if the format cannot hold all of the value
   */
  public String spell(Value value) {
    Value typed = typed(value);
    if (typed != NullValue.NULL) {
      return cast.spell(typed);
    }
    if (missingValues.isEmpty()) {
      throw new DataException("null cannot be written, since missingValues is empty");
    }
    return missingValues.get(0);
  }
}
