package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.ArrayList;
import java.util.List;

/** Takes fields out. */
@AutoService(Step.class)
public final class DropStep implements Step {
  private static final Option<List<String>> FIELDS =
      Option.names("fields", "The fields to take out.").required();

  @Override
  public Description description() {
    return new Description("drop", "Takes the named fields out.", List.of(FIELDS));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    List<String> names = new ArrayList<>(options.get(FIELDS));
    boolean dropsType = names.remove(DataRecord.TYPE_FIELD);
    return new Drop(List.copyOf(names), dropsType);
  }

  private record Drop(List<String> edits, boolean dropsType) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return (dropsType ? before.withTypesMattering(false) : before).without(edits);
    }

    @Override
    public Pass start(Scratch scratch) {
      FieldRemoval omission = new FieldRemoval(edits);
      FieldEdits nested = new FieldEdits();
      List<FieldPath> dotted =
          FieldPath.all(edits.stream().filter(name -> name.contains(".")).toList());
      return Pass.mapping(
          given -> {
            DataRecord record = dropsType ? given.withType(null) : given;
            for (FieldPath path : dotted) {
              record =
                  path.edit(
                      record,
                      true,
                      (inner, name) -> nested.replaced(inner, name, List.of(), List.of()));
            }
            return omission.apply(record);
          });
    }
  }
}
