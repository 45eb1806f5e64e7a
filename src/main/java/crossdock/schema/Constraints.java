package crossdock.schema;

import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;

/** The constraints that one value can be held against without seeing any other. */
final class Constraints {
  static final List<String> NAMES =
      List.of(
          "required",
          "unique",
          "minLength",
          "maxLength",
          "minimum",
          "maximum",
          "exclusiveMinimum",
          "exclusiveMaximum",
          "pattern",
          "enum");

  private static final int MOST_CHOICES_SHOWN = 12;
  private static final Set<FieldType> SIZED =
      Set.of(
          FieldType.STRING,
          FieldType.ANY,
          FieldType.ARRAY,
          FieldType.LIST,
          FieldType.OBJECT,
          FieldType.GEOJSON);
  private static final Set<FieldType> ORDERED =
      Set.of(
          FieldType.INTEGER,
          FieldType.NUMBER,
          FieldType.DATE,
          FieldType.TIME,
          FieldType.DATETIME,
          FieldType.DURATION,
          FieldType.YEAR,
          FieldType.YEARMONTH);

  private final FieldType type;
  private final Cast cast;
  private final List<Rule> rules = new ArrayList<>();

  private record Rule(Predicate<Value> holds, String complaint) {}

  Constraints(Descriptor field, FieldType type, Cast cast) {
    this.type = type;
    this.cast = cast;
    Optional<Descriptor> constraints = field.get("constraints");
    if (constraints.isPresent()) {
      Optional<Descriptor> jsonSchema = constraints.get().get("jsonSchema");
      if (jsonSchema.isPresent()) {
        throw jsonSchema
            .get()
            .mistake("the constraint jsonSchema is not supported (declare nested fields instead)");
      }
      constraints.get().allowOnly("constraint", NAMES);
      constraints.get().members().forEach(this::add);
    }
    field.get("categories").ifPresent(this::addChoices);
  }

  /** Holds a typed value against the rules. A fault shows the value as it was written. */
  void check(Value typed, Value written) {
    for (int i = 0; i < rules.size(); i++) {
      if (!rules.get(i).holds().test(typed)) {
        throw Cast.fault(written, rules.get(i).complaint());
      }
    }
  }

  private void add(String name, Descriptor given) {
    switch (name) {
      case "required", "unique" -> given.flag();
      case "minLength", "maxLength" -> addLength(name, given);
      case "pattern" -> addPattern(given);
      case "enum" -> addChoices(given);
      default -> addBound(name, given);
    }
  }

  private void applies(String name, Descriptor given, Set<FieldType> types) {
    if (!types.contains(type)) {
      throw given.mistake("the constraint " + name + " does not apply to the type " + type.label());
    }
  }

  private void addLength(String name, Descriptor given) {
    applies(name, given, SIZED);
    int limit = given.count();
    rules.add(
        name.equals("minLength")
            ? new Rule(value -> length(value) >= limit, "is shorter than the minLength " + limit)
            : new Rule(
                value -> isShort(value, limit) || length(value) <= limit,
                "is longer than the maxLength " + limit));
  }

  private static boolean isShort(Value value, int limit) {
    return value instanceof TextValue text && text.roughLength() <= limit;
  }

  private static int length(Value value) {
    if (value instanceof BytesValue bytes) {
      return bytes.bytes().length;
    }
    if (value instanceof Scalar scalar) {
      return scalar.text().codePointCount(0, scalar.text().length());
    }
    return value instanceof ListValue list ? list.items().size() : ((DataRecord) value).size();
  }

  private void addPattern(Descriptor given) {
    applies("pattern", given, Set.of(FieldType.STRING, FieldType.ANY));
    try {
      Pattern pattern = Pattern.compile(given.text());
      rules.add(
          new Rule(value -> matches(pattern, value), "does not match the pattern " + pattern));
    } catch (PatternSyntaxException e) {
      throw given.mistake("the pattern is not a regular expression: " + e.getDescription());
    }
  }

  private static boolean matches(Pattern pattern, Value value) {
    try {
      return pattern.matcher(JsonText.of(value)).matches();
    } catch (StackOverflowError e) {
      throw Cast.fault(value, "is too long to be held against the pattern " + pattern);
    }
  }

  private void addChoices(Descriptor given) {
    List<Descriptor> choices =
        given.items().stream().map(item -> type.nests() ? item : labelled(item)).toList();
    Set<String> keys = new HashSet<>();
    choices.forEach(choice -> keys.add(Keys.of(constant(choice, cast))));
    String shown =
        choices.stream()
            .limit(MOST_CHOICES_SHOWN)
            .map(choice -> JsonText.of(choice.value()))
            .collect(Collectors.joining(", ", "", keys.size() > MOST_CHOICES_SHOWN ? ", ..." : ""));
    rules.add(new Rule(value -> keys.contains(Keys.of(value)), "is not one of: " + shown));
  }

  /** The value of an item that may be written with a label: {@code {value: 1, label: low}}. */
  static Descriptor labelled(Descriptor item) {
    return item.isMapping() ? item.require("value") : item;
  }

  /** A value that the schema itself gives, such as a bound or a default. */
  static Value constant(Descriptor given, Cast cast) {
    Value value = given.value();
    try {
      return cast.read(value == NullValue.NULL ? TextValue.of(given.text()) : value);
    } catch (DataException e) {
      // Dates in a schema are often written in ISO form, whatever the format of the field.
      if (cast instanceof TemporalCast temporal && temporal.readIso(value).isPresent()) {
        return temporal.readIso(value).get();
      }
      throw given.mistake(e.reason());
    }
  }

  private void addBound(String name, Descriptor given) {
    applies(name, given, ORDERED);
    Function<Value, OptionalInt> order = orderAgainst(constant(given, cast));
    int side = name.endsWith("inimum") ? 1 : -1;
    boolean exclusive = name.startsWith("exclusive");
    String relation = (exclusive ? "not " : "") + (side > 0 == exclusive ? "above" : "below");
    rules.add(
        new Rule(
            value -> {
              OptionalInt sign = order.apply(value);
              if (sign.isEmpty()) {
                throw Cast.fault(value, "cannot be compared with the " + name + " " + given.text());
              }
              return sign.getAsInt() == 0 ? !exclusive : Integer.signum(sign.getAsInt()) == side;
            },
            "is " + relation + " the " + name + " " + given.text()));
  }

  private Function<Value, OptionalInt> orderAgainst(Value bound) {
    if (type == FieldType.DURATION) {
      DatatypeFactory durations = DatatypeFactory.newDefaultInstance();
      return value -> {
        int sign =
            durations
                .newDuration(JsonText.of(value))
                .compare(durations.newDuration(JsonText.of(bound)));
        return sign == DatatypeConstants.INDETERMINATE ? OptionalInt.empty() : OptionalInt.of(sign);
      };
    }
    return value -> Rank.compareTyped(value, bound);
  }
}
