package crossdock.transform;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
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

  private record Drop(List<String> needs, boolean dropsType) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return (dropsType ? before.withTypesMattering(false) : before).without(needs);
    }

    @Override
    public Pass start(Scratch scratch) {
      Omission omission = new Omission(needs);
      return Pass.mapping(record -> omission.apply(dropsType ? record.withType(null) : record));
    }
  }
}
