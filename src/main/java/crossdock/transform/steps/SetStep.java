package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.transform.Assignment;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import crossdock.transform.StepContext;
import crossdock.transform.expression.BoundedList;
import crossdock.transform.expression.Evaluation;
import java.io.IOException;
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
    return new Setting(
        options.get(FIELD), new StepFormula("set", options.get(VALUE), lookups), true);
  }

  /** In records that are flat, a dot is only a part of a name. */
  private record Setting(String field, StepFormula value, boolean flat) implements Operation {
    @Override
    public List<String> reads() {
      return value.formula().fields();
    }

    @Override
    public List<String> mayLack() {
      return value.mayLack();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      if (field.equals(DataRecord.TYPE_FIELD)) {
        return before.withTypesMattering(true);
      }
      if (before.names().filter(names -> names.indexOf(field) < 0).isPresent()
          && before.mayHave(field)) {
        // Unless a schema says that it is nested, only the data can tell where the field goes.
        return before.type(field.split("\\.", 2)[0]) == FieldType.OBJECT
            ? before
            : before.unknown();
      }
      return (value.formula().mayNest() ? before.mayNest() : before).with(field, FieldType.ANY);
    }

    @Override
    public Operation forInput(StepContext context) throws IOException {
      return new Setting(field, value.forInput(context), context.fields().isFlat());
    }

    @Override
    public Pass start(Scratch scratch) {
      if (field.equals(DataRecord.TYPE_FIELD)) {
        return value.start(
            scratch,
            (record, at) ->
                record.withType(computed(at) instanceof Scalar type ? type.text() : null));
      }
      Assignment assignment = new Assignment(List.of(field));
      FieldPath path = new FieldPath(field);
      FieldEdits edits = new FieldEdits();
      boolean mayNest = !flat && field.indexOf('.', 1) > 0;
      return value.start(
          scratch,
          (record, at) -> {
            Value result = BoundedList.nested(computed(at));
            return mayNest && (path.isNestedIn(record, false) || path.find(record) != null)
                ? path.edit(record, false, (inner, rest) -> edits.withNested(inner, rest, result))
                : assignment.apply(record, List.of(result));
          });
    }

    private Value computed(Evaluation at) {
      try {
        return value.formula().value(at);
      } catch (DataException e) {
        throw e.field() == null ? e.inField(field) : e;
      }
    }
  }
}
