package crossdock.transform;

import static java.util.Objects.requireNonNullElse;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Scratch;
import crossdock.record.Shapes;
import crossdock.record.Value;
import crossdock.schema.FieldType;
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
    public List<String> needs() {
      return List.of(field);
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return merge ? before.unknown() : before.with(field, FieldType.ANY);
    }

    @Override
    public Pass start(Scratch scratch) {
      Assignment assignment = new Assignment(List.of(field));
      Shapes shapes = new Shapes();
      return (record, out) -> {
        Value list = requireNonNullElse(record.value(field), NullValue.NULL);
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
          DataRecord one = assignment.apply(record, List.of(item));
          one = items.size() > 1 ? narrowed(one, list, item) : one;
          made.add(merge ? merged(one, item, shapes) : one);
        }
        made.forEach(out);
        return true;
      };
    }

    private DataRecord merged(DataRecord record, Value item, Shapes shapes) {
      if (!(item instanceof DataRecord) && item != NullValue.NULL) {
        return record;
      }
      int at = record.shape().indexOf(field);
      List<String> names = new ArrayList<>(record.shape().names());
      List<Value> values = new ArrayList<>(record.values());
      names.remove(at);
      values.remove(at);
      if (item instanceof DataRecord nested) {
        for (String name : nested.shape().names()) {
          if (names.contains(name)) {
            throw NameClash.of(name);
          }
        }
        names.addAll(at, nested.shape().names());
        values.addAll(at, nested.values());
      }
      return record.withFields(shapes.of(names), values);
    }

    /**
     * Cuts the list in the record's origin down to this item, so that sending a reject again does
     * not double the items that went on.
     */
    private static DataRecord narrowed(DataRecord record, Value list, Value item) {
      if (record.origins().size() != 1) {
        return record;
      }
      DataRecord origin = record.origins().get(0);
      int at = origin.values().indexOf(list);
      if (at < 0) {
        return record;
      }
      List<Value> values = new ArrayList<>(origin.values());
      values.set(at, new ListValue(List.of(item)));
      return record.withOrigins(List.of(origin.withFields(origin.shape(), values)));
    }
  }
}
