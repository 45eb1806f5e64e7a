package crossdock.check;

import crossdock.camel.records.Flow;
import crossdock.camel.records.RecordsUri;
import crossdock.camel.records.Resources;
import crossdock.record.Spelling;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Holds the fields that reach an operation against the schema of its target. */
final class Fit {
  private static final Set<FieldType> NESTED =
      Set.of(FieldType.OBJECT, FieldType.ARRAY, FieldType.LIST, FieldType.GEOJSON);
  private static final Set<FieldType> MOMENTS =
      Set.of(FieldType.DATE, FieldType.TIME, FieldType.DATETIME);
  private static final Set<FieldType> NUMBERS =
      Set.of(FieldType.INTEGER, FieldType.NUMBER, FieldType.YEAR);

  private final Resources resources;

  Fit(Resources resources) {
    this.resources = resources;
  }

  /** What would fail every record that has a value. */
  List<String> check(RecordsUri uri, Flow before) {
    String name = uri.options().get("schema");
    if (name == null || !Set.of("write", "validate", "load").contains(uri.operation())) {
      return List.of();
    }
    List<String> misfits = new ArrayList<>();
    for (Field field : resources.schema(name).fields()) {
      FieldType given = before.fields().type(field.name());
      if (!mayHold(field.type(), given)) {
        misfits.add(
            "the field %s is of the type %s here, which its type %s in the schema %s cannot hold (change that type, or the value with records:set)"
                .formatted(
                    Spelling.quote(field.name()), given.label(), field.type().label(), name));
      }
    }
    return misfits;
  }

  private static boolean mayHold(FieldType target, FieldType given) {
    if (target == given || target == FieldType.ANY) {
      return true;
    }
    if (NESTED.contains(given)) {
      return target.nests();
    }
    if (MOMENTS.contains(given)) {
      return !NUMBERS.contains(target) && target != FieldType.BOOLEAN && target != FieldType.OBJECT;
    }
    return given != FieldType.BOOLEAN || !(NUMBERS.contains(target) || MOMENTS.contains(target));
  }
}
