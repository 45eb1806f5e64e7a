package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.ArrayList;
import java.util.List;

/** Makes a record of each item of a list. */
@AutoService(Step.class)
public final class ExplodeStep implements Step {
  private static final Option<String> FIELD =
      Option.text("field", "The field that holds the list.").required();
  private static final Option<Boolean> MERGE =
      Option.flag("merge", "Puts the item's own fields in the list's place.").orElse("false");
  private static final Option<Empty> EMPTY =
      Option.choice("empty", Empty.class, "What becomes of a record whose list is empty.")
          .orElse("keep");

  private enum Empty {
    KEEP,
    DROP
  }

  @Override
  public Description description() {
    return new Description(
        "explode", "Makes a record of each item of a list.", List.of(FIELD, MERGE, EMPTY));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Explode(options.get(FIELD), options.get(MERGE), options.get(EMPTY));
  }

  private record Explode(String field, boolean merge, Empty empty) implements Operation {
    @Override
    public List<String> reads() {
      return List.of(field);
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      if (before.names().filter(names -> names.indexOf(field) < 0).isPresent()) {
        return before;
      }
      return merge ? before.unknown() : before.with(field, FieldType.ANY);
    }

    @Override
    public Pass start(Scratch scratch) {
      FieldPath path = new FieldPath(field);
      FieldEdits edits = new FieldEdits();
      return (record, out) -> {
        Value list = path.valueIn(record);
        // XML cannot tell a list of one from a single element.
        List<Value> items = list instanceof ListValue all ? all.items() : List.of(list);
        if (items.isEmpty() || list == NullValue.NULL) {
          if (empty == Empty.DROP) {
            return false;
          }
          items = List.of(NullValue.NULL);
        }
        List<DataRecord> made = new ArrayList<>();
        for (Value item : items) {
          DataRecord one =
              path.edit(record, false, (inner, name) -> withItem(inner, name, item, edits));
          made.add(items.size() > 1 ? narrowed(one, list, item, edits) : one);
        }
        made.forEach(out);
        return true;
      };
    }

    private DataRecord withItem(DataRecord record, String name, Value item, FieldEdits edits) {
      if (name.contains(".") && record.value(name) == null) {
        // The record that would hold the list is missing.
        return record;
      }
      if (merge && item instanceof DataRecord nested) {
        return edits.replaced(record, name, nested.shape().names(), nested.values());
      }
      return merge && item == NullValue.NULL
          ? edits.replaced(record, name, List.of(), List.of())
          : edits.with(record, name, item);
    }

    /**
     * Cuts the list in the record's origin down to this item, so that sending a reject again does
     * not double the items that went on.
     */
    private DataRecord narrowed(DataRecord record, Value list, Value item, FieldEdits edits) {
      if (record.origins().size() != 1) {
        return record;
      }
      DataRecord origin = record.origins().get(0);
      int at = origin.values().indexOf(list);
      FieldPath path = new FieldPath(at < 0 ? field : origin.name(at));
      if (!list.equals(path.find(origin))) {
        return record;
      }
      Value alone = new ListValue(List.of(item));
      return record.withOrigins(
          List.of(path.edit(origin, false, (inner, name) -> edits.with(inner, name, alone))));
    }
  }
}
