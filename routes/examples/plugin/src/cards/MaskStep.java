package cards;

import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.ArrayList;
import java.util.List;

/** {@code records:mask}: hides all but the last four characters of a field. */
public final class MaskStep implements Step {
  private static final Option<String> FIELD = Option.text("field", "The field to hide.").required();

  @Override
  public Description description() {
    return new Description("mask", "Hides all but the end of a field.", List.of(FIELD));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Mask(options.get(FIELD));
  }

  private record Mask(String field) implements Operation {
    @Override
    public List<String> needs() {
      return List.of(field);
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before;
    }

    @Override
    public Pass start(Scratch scratch) {
      return Pass.mapping(this::mask);
    }

    private DataRecord mask(DataRecord record) {
      if (!(record.value(field) instanceof Scalar secret)) {
        throw new DataException("only a single value can be masked").inField(field);
      }
      List<Value> values = new ArrayList<>(record.values());
      values.set(
          record.shape().indexOf(field),
          TextValue.of(secret.text().replaceAll("(?s).(?=.{4})", "*")));
      return record.withFields(record.shape(), values);
    }
  }
}
