package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataRecord;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.List;

/** Chooses and orders fields. */
@AutoService(Step.class)
public final class SelectStep implements Step {
  private static final Option<List<String>> FIELDS =
      Option.names("fields", "The fields to keep, in order.").required();

  @Override
  public Description description() {
    return new Description("select", "Keeps the named fields, in that order.", List.of(FIELDS));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    // A record keeps its type anyway, and could not have a field of that name beside it.
    return new Select(
        options.get(FIELDS).stream().filter(name -> !name.equals(DataRecord.TYPE_FIELD)).toList());
  }

  private record Select(List<String> reads) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.only(reads);
    }

    @Override
    public Pass start(Scratch scratch) {
      Shape shape = Shape.of(reads);
      List<FieldPath> paths = FieldPath.all(reads);
      return Pass.mapping(record -> record.withFields(shape, FieldPath.values(paths, record)));
    }
  }
}
