package crossdock.schema;

import crossdock.record.Internal;
import crossdock.record.Messages;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A Table Schema: the fields of a stream and its keys, or, for a mixed stream, a schema for each
 * record type. Any number of threads may share it.
 */
public final class Schema {
  static final List<String> KEYS =
      List.of(
          "fields",
          "fieldsMatch",
          "missingValues",
          "primaryKey",
          "uniqueKeys",
          "foreignKeys",
          "unknownFields",
          "recordTypes",
          "typeField",
          "unknownTypes");
  private static final List<String> MATCHES =
      List.of("exact", "equal", "subset", "superset", "partial");
  private static final int MOST_MATCHES_KEPT = 256;

  private final String name;
  private final Descriptor descriptor;
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Schema> recordTypes = new LinkedHashMap<>();
  private final Shape shape;
  private final SchemaKeys keys;
  private final UndeclaredFields unknownFields;
  private final UndeclaredFields unknownTypes;
  private final boolean mayLackFields;
  private final Map<Shape, Match> nestedMatches = new ConcurrentHashMap<>();

  private Schema(String name, Descriptor descriptor, List<String> outerMissingValues) {
    this.name = name;
    this.descriptor = descriptor;
    List<String> missingValues = missingValues(descriptor, outerMissingValues);
    String match =
        descriptor
            .get("fieldsMatch")
            .flatMap(given -> given.oneOrMore().stream().findFirst())
            .map(given -> given.oneOf(MATCHES))
            .orElse("exact");
    mayLackFields = match.equals("superset") || match.equals("partial");
    boolean mayHaveMore = match.equals("subset") || match.equals("partial");
    unknownFields =
        leftovers("unknownFields", mayHaveMore ? UndeclaredFields.KEEP : UndeclaredFields.REFUSE);
    unknownTypes = leftovers("unknownTypes", UndeclaredFields.REFUSE);
    if (descriptor.get("recordTypes").isPresent()) {
      readTypes(missingValues);
    } else {
      readFields(missingValues);
    }
    shape = Shape.of(fields.stream().map(Field::name).toList());
    keys = new SchemaKeys(descriptor, fields);
  }

  /**
   * Reads a schema, or a resource that holds one under {@code schema}, in JSON or YAML.
   *
   * @throws UsageException for mistakes in it, each with its line
   */
  public static Schema read(Path file) throws IOException {
    return of(stem(file.toString()), SchemaFiles.descriptor(file));
  }

  /** As {@link #read}, from text. The name's extension tells JSON from YAML. */
  public static Schema parse(String fileName, String text) {
    Descriptor root = Descriptor.parse(fileName, text);
    return of(stem(fileName), root.get("schema").orElse(root));
  }

  private static String stem(String fileName) {
    return fileName.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)\\.(json|ya?ml)$", "");
  }

  private static Schema of(String name, Descriptor descriptor) {
    descriptor.refuseSlips(KEYS);
    Schema schema = new Schema(name, descriptor, List.of(""));
    schema.keys.checkTargets(schema, schema);
    schema.recordTypes.values().forEach(type -> type.keys.checkTargets(type, schema));
    ControlTotals.checkSums(schema);
    return schema;
  }

  static Schema nested(String name, Descriptor field, List<String> missingValues) {
    Schema schema = new Schema(name, field, missingValues);
    if (!schema.uniqueKeys().isEmpty() || !schema.foreignKeys().isEmpty()) {
      throw field.mistake("keys and the constraint unique are not supported in nested fields");
    }
    return schema;
  }

  private UndeclaredFields leftovers(String key, UndeclaredFields standard) {
    return descriptor.get(key).map(given -> given.choice(UndeclaredFields.class)).orElse(standard);
  }

  private void readTypes(List<String> missingValues) {
    refuse(List.of("fields", "fieldsMatch", "unknownFields"), "belongs under each record type");
    descriptor.get("typeField").ifPresent(Descriptor::text);
    Descriptor types = descriptor.require("recordTypes");
    if (types.members().isEmpty()) {
      throw types.mistake("recordTypes needs at least one type");
    }
    types
        .members()
        .forEach(
            (type, given) -> {
              given.refuseSlips(KEYS);
              given.require("fields");
              recordTypes.put(type, new Schema(type, given, missingValues));
            });
  }

  private void refuse(List<String> misplaced, String reason) {
    for (String key : misplaced) {
      if (descriptor.get(key).isPresent()) {
        throw descriptor.require(key).mistake(key + " " + reason);
      }
    }
  }

  private void readFields(List<String> missingValues) {
    refuse(List.of("typeField", "unknownTypes"), "needs recordTypes beside it");
    List<String> primaryKey = descriptor.get("primaryKey").map(Schema::texts).orElse(List.of());
    List<UsageException> mistakes = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Descriptor given : descriptor.require("fields").items()) {
      try {
        // Version 1 lets a name repeat. It gets the suffix that a repeated header gets.
        String written = given.require("name").text();
        String free = written;
        for (int i = 2; !taken.add(free); i++) {
          free = written + "_" + i;
        }
        fields.add(new Field(free, given, missingValues, primaryKey.contains(free)));
      } catch (UsageException e) {
        mistakes.add(e);
      }
    }
    if (!mistakes.isEmpty()) {
      throw UsageException.all(mistakes);
    }
    if (fields.isEmpty()) {
      throw descriptor.require("fields").mistake("fields needs at least one field");
    }
    for (Field field : fields) {
      for (String alias : field.aliases()) {
        if (!alias.equals(field.name()) && !taken.add(alias)) {
          throw field
              .descriptor()
              .require("aliases")
              .mistake("the alias " + Messages.quote(alias) + " stands for another field too");
        }
      }
    }
  }

  static List<String> texts(Descriptor given) {
    return given.oneOrMore().stream().map(Descriptor::text).toList();
  }

  static List<String> missingValues(Descriptor owner, List<String> inherited) {
    return owner
        .get("missingValues")
        .map(
            all -> all.oneOrMore().stream().map(each -> Constraints.labelled(each).text()).toList())
        .orElse(inherited);
  }

  /** The file's name without its extension, or the record type that this schema is for. */
  public String name() {
    return name;
  }

  /** In order; none if the schema has {@link #recordTypes()}. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  public Optional<Field> field(String fieldName) {
    int index = shape.indexOf(fieldName);
    return index < 0 ? Optional.empty() : Optional.of(fields.get(index));
  }

  /** The names of the fields. */
  public Shape shape() {
    return shape;
  }

  /** The schema of each type of a mixed stream, in order; none for a plain schema. */
  public Map<String, Schema> recordTypes() {
    return Collections.unmodifiableMap(recordTypes);
  }

  /** The field that tells a record's type, in an input whose format has no place for one. */
  public Optional<String> typeField() {
    return descriptor.get("typeField").map(Descriptor::text);
  }

  /** Whether every record that passes has exactly {@link #fields()}. */
  public boolean isClosed() {
    return recordTypes.isEmpty() && unknownFields != UndeclaredFields.KEEP;
  }

  /** Empty if there is none. */
  public List<String> primaryKey() {
    return keys.primary();
  }

  /** All that must not repeat: the primary key, the unique keys, and each unique field. */
  public List<List<String>> uniqueKeys() {
    return keys.unique();
  }

  public List<ForeignKey> foreignKeys() {
    return keys.foreign();
  }

  /** The foreign keys, of any record type, that refer to a lookup table. */
  public List<ForeignKey> lookupKeys() {
    return Stream.concat(Stream.of(this), recordTypes.values().stream())
        .flatMap(schema -> schema.foreignKeys().stream())
        .filter(key -> !key.resource().isEmpty() && !recordTypes.containsKey(key.resource()))
        .toList();
  }

  /** All that the schema says, with the keys of layouts, such as a record type's code. */
  public Descriptor descriptor() {
    return descriptor;
  }

  /** What is allowed but likely a mistake, each with its file and line. */
  @Internal
  public List<UsageException> warnings() {
    return UnknownKeys.in(this);
  }

  UndeclaredFields unknownFields() {
    return unknownFields;
  }

  UndeclaredFields unknownTypes() {
    return unknownTypes;
  }

  boolean mayLackFields() {
    return mayLackFields;
  }

  Match nestedMatch(Shape given) {
    if (nestedMatches.size() > MOST_MATCHES_KEPT) {
      nestedMatches.clear();
    }
    return nestedMatches.computeIfAbsent(given, names -> new Match(this, names, Match.Origin.KEYS));
  }
}
