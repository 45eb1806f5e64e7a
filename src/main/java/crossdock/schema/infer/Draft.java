package crossdock.schema.infer;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Writes a schema that accepts a stream. A first pass finds what each field may be, and a second
 * holds every value against that, as the schema will.
 */
public final class Draft {
  private static final String NO_TYPE = "";

  private final Map<String, Map<String, FieldDraft>> byType = new LinkedHashMap<>();
  private final boolean typed;
  private final LongConsumer fieldLimit;
  private long fields;

  private Draft(boolean typed, LongConsumer fieldLimit) {
    this.typed = typed;
    this.fieldLimit = fieldLimit;
  }

  /**
   * The schema in YAML. {@code fieldLimit} is told each new number of fields, and may throw.
   *
   * @throws DataException if a record cannot be read, or there is no field at all
   */
  public static String of(RecordSource records, LongConsumer fieldLimit) throws IOException {
    Outline outline = records.outline();
    Draft draft = new Draft(outline.typesMatter(), fieldLimit);
    records.forEach(draft::profile);
    Shape declared = outline.fields();
    if (draft.byType.isEmpty() && declared != null) {
      declared.names().forEach(name -> draft.field(NO_TYPE, name));
    }
    if (draft.fields == 0) {
      throw new DataException("it has no fields to draft a schema from");
    }
    for (Map<String, FieldDraft> type : draft.byType.values()) {
      Profile.compare(type.values().stream().map(FieldDraft::profile).toList());
      type.values().forEach(FieldDraft::propose);
    }
    records.forEach(draft::test);
    return draft.yaml();
  }

  private FieldDraft field(String type, String name) {
    return byType
        .computeIfAbsent(type, first -> new LinkedHashMap<>())
        .computeIfAbsent(
            name,
            first -> {
              fieldLimit.accept(++fields);
              return new FieldDraft(name);
            });
  }

  private String typeOf(DataRecord record) {
    return typed ? requireNonNullElse(record.type(), NO_TYPE) : NO_TYPE;
  }

  private void profile(DataRecord record) {
    byType.computeIfAbsent(typeOf(record), first -> new LinkedHashMap<>());
    for (int i = 0; i < record.size(); i++) {
      field(typeOf(record), record.name(i)).profile().add(record.value(i));
    }
  }

  private void test(DataRecord record) {
    for (int i = 0; i < record.size(); i++) {
      field(typeOf(record), record.name(i)).test(record.value(i));
    }
  }

  private String yaml() {
    if (byType.size() == 1) {
      return fieldsOf(byType.values().iterator().next());
    }
    StringBuilder types = new StringBuilder();
    boolean others = false;
    for (Map.Entry<String, Map<String, FieldDraft>> type : byType.entrySet()) {
      if (type.getKey().equals(NO_TYPE) || type.getValue().isEmpty()) {
        others = true;
      } else {
        types.append("  ").append(FieldDraft.scalar(type.getKey())).append(":\n");
        types.append(fieldsOf(type.getValue()).indent(4));
      }
    }
    return (others ? "unknownTypes: keep\n" : "") + "recordTypes:\n" + types;
  }

  private static String fieldsOf(Map<String, FieldDraft> type) {
    StringBuilder yaml = new StringBuilder("fields:\n");
    type.values().forEach(field -> yaml.append(field.yaml().indent(2)));
    return yaml.toString();
  }
}
