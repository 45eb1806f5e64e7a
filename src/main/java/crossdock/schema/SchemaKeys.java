package crossdock.schema;

import crossdock.record.UsageException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys that a schema declares, in the spellings of both versions of the standard. */
final class SchemaKeys {
  private final List<String> names;
  private final List<String> primary;
  private final Set<List<String>> unique = new LinkedHashSet<>();
  private final Map<ForeignKey, Descriptor> foreign = new LinkedHashMap<>();

  SchemaKeys(Descriptor schema, List<Field> fields) {
    names = fields.stream().map(Field::name).toList();
    primary = schema.get("primaryKey").map(given -> known(given, names)).orElse(List.of());
    if (!primary.isEmpty()) {
      unique.add(primary);
    }
    for (Descriptor key : schema.get("uniqueKeys").map(Descriptor::items).orElse(List.of())) {
      unique.add(known(key, names));
    }
    for (Field field : fields) {
      if (field.constraint("unique").map(Descriptor::flag).orElse(false)) {
        unique.add(List.of(field.name()));
      }
    }
    schema.get("foreignKeys").ifPresent(all -> all.items().forEach(this::addForeign));
  }

  private void addForeign(Descriptor key) {
    key.refuseSlips(List.of("fields", "reference"));
    Descriptor reference = key.require("reference");
    reference.allowOnly("key of a reference", List.of("resource", "fields"));
    List<String> own = known(key.require("fields"), names);
    List<String> target = Schema.texts(reference.require("fields"));
    if (own.size() != target.size()) {
      throw reference.mistake("a foreign key and its reference need the same number of fields");
    }
    String resource = reference.get("resource").map(Descriptor::text).orElse("");
    foreign.put(
        new ForeignKey(own, resource.equals("self") ? "" : resource, target),
        reference.require("fields"));
  }

  /** Refuses a reference within the input to a field that is not there. */
  void checkTargets(Schema own, Schema whole) {
    foreign.forEach(
        (key, given) -> {
          Schema target = key.resource().isEmpty() ? own : whole.recordTypes().get(key.resource());
          if (target != null) {
            known(given, target.shape().names());
          }
        });
  }

  private static List<String> known(Descriptor given, List<String> names) {
    if (given.oneOrMore().isEmpty()) {
      throw given.mistake("a key needs at least one field");
    }
    for (Descriptor name : given.oneOrMore()) {
      if (!names.contains(name.text())) {
        throw name.locate(UsageException.unknown("field", name.text(), names));
      }
    }
    return Schema.texts(given);
  }

  List<String> primary() {
    return primary;
  }

  List<List<String>> unique() {
    return List.copyOf(unique);
  }

  List<ForeignKey> foreign() {
    return List.copyOf(foreign.keySet());
  }
}
