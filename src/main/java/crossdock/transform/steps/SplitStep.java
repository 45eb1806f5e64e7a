package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Splitting;
import crossdock.transform.Step;
import java.util.List;

/** Parts a stream by record type or by a field's value. */
@AutoService(Step.class)
public final class SplitStep implements Step {
  private static final Option<String> BY =
      Option.text("by", "The field whose value names the part. If not given, the record's type.");
  private static final Option<Integer> MOST =
      Option.count("most", "The most parts that an input may have.").orElse("1000");

  @Override
  public Description description() {
    return new Description(
        "split", "Parts the records by type, or by a field's value.", List.of(BY, MOST));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Split(
        new FieldPath(options.given(BY).orElse(DataRecord.TYPE_FIELD)), options.get(MOST));
  }

  private record Split(FieldPath by, int mostParts) implements Splitting {
    @Override
    public List<String> reads() {
      return List.of(by.name());
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return by.name().equals(DataRecord.TYPE_FIELD) ? before.withTypesMattering(false) : before;
    }

    @Override
    public Pass start(Scratch scratch) {
      return Pass.mapping(
          record -> {
            Value value = by.valueIn(record);
            if (value instanceof ListValue || value instanceof DataRecord) {
              throw new DataException("a " + value.kind().label() + " cannot name a part")
                  .inField(by.name());
            }
            return record;
          });
    }

    @Override
    public String partOf(DataRecord record) {
      return by.valueIn(record) instanceof Scalar name ? name.text() : "";
    }
  }
}
