package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.Shapes;
import crossdock.record.Value;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lifts the fields of nested records to the top. */
@AutoService(Step.class)
public final class FlattenStep implements Step {
  private static final Option<String> SEPARATOR =
      Option.text("separator", "What joins the outer name to the inner.").orElse(".");

  @Override
  public Description description() {
    return new Description(
        "flatten", "Lifts the fields of nested records to the top.", List.of(SEPARATOR));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Flatten(options.get(SEPARATOR));
  }

  private record Flatten(String separator) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.isFlat() ? before : before.unknown();
    }

    @Override
    public Pass start(Scratch scratch) {
      Shapes shapes = new Shapes();
      return Pass.mapping(
          record -> {
            Map<String, Value> flat = new LinkedHashMap<>();
            lift("", record, flat);
            return record.withFields(
                shapes.of(List.copyOf(flat.keySet())), List.copyOf(flat.values()));
          });
    }

    private void lift(String prefix, DataRecord record, Map<String, Value> flat) {
      for (int i = 0; i < record.size(); i++) {
        String name = prefix + record.name(i);
        if (record.value(i) instanceof DataRecord nested && nested.size() > 0) {
          lift(name + separator, nested, flat);
        } else if (flat.put(name, record.value(i)) != null) {
          throw NameClash.of(name);
        }
      }
    }
  }
}
