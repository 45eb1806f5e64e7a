package crossdock.transform;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.transform.expression.Formula;
import java.util.List;

/** Sets a field to a computed value. */
@AutoService(Step.class)
public final class SetStep implements Step {
  private static final Option<String> FIELD =
      Option.text("field", "The field to add or replace.").required();
  private static final Option<String> VALUE =
      Option.text("value", "An expression. Text stands in quotes.").required();

  @Override
  public Description description() {
    return new Description("set", "Sets a field to a computed value.", List.of(FIELD, VALUE));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    return new Setting(options.get(FIELD), Formula.compile(options.get(VALUE)));
  }

  private record Setting(String field, Formula formula) implements Operation {
    @Override
    public List<String> reads() {
      return formula.fields();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return field.equals(DataRecord.TYPE_FIELD)
          ? before.withTypesMattering(true)
          : before.with(field, FieldType.ANY);
    }

    @Override
    public Pass start(Scratch scratch) {
      if (field.equals(DataRecord.TYPE_FIELD)) {
        return Pass.mapping(
            record -> record.withType(value(record) instanceof Scalar type ? type.text() : null));
      }
      Assignment assignment = new Assignment(List.of(field));
      return Pass.mapping(record -> assignment.apply(record, List.of(value(record))));
    }

    private Value value(DataRecord record) {
      try {
        return formula.value(record);
      } catch (DataException e) {
        throw e.field() == null ? e.inField(field) : e;
      }
    }
  }
}
