package crossdock.format.typed;

import crossdock.format.Option;
import crossdock.format.Writing;
import crossdock.format.document.JsonValues;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A stream of records as the rows of a file that gives each field one type. The types come from a
 * pass over all the records. What a type cannot say of a whole field goes into the file's metadata,
 * and what it cannot say of single values into one more column, so that the records come back as
 * they were while other programs find ordinary columns.
 */
public final class TypedTable {
  /** The key of {@link #hints()} in a file's metadata. */
  public static final String HINTS_KEY = "crossdock.fields";

  /** A write option of every format that stores such a table. */
  public static final Option<Boolean> EXACT =
      Option.flag(
              "exact",
              "Adds a column _crossdock if one type for each field would lose a scale, offset, kind or order.")
          .orElse("true");

  private static final String NOTES = "_crossdock";

  private final ColumnPlan plan;
  private final TypedColumn columns;
  private final Shape names;
  private final String hints;
  private final @Nullable Restoration trial;

  /**
   * What a format can store.
   *
   * @param legalName gives a name that the format allows, which is the same one where it does
   */
  public record Abilities(UnaryOperator<String> legalName, boolean timeInNanos) {}

  private TypedTable(ColumnPlan plan, boolean noted) {
    this.plan = plan;
    List<TypedColumn> fields = new ArrayList<>(plan.column().fields());
    Map<String, Value> all = new LinkedHashMap<>(plan.hints());
    this.trial = noted ? Restoration.parse(JsonValues.toText(ValueDifferences.record(all))) : null;
    if (noted) {
      String name =
          ColumnPlan.freeName(
              NOTES,
              fields.stream()
                  .map(TypedColumn::name)
                  .collect(Collectors.toCollection(HashSet::new)));
      fields.add(new TypedColumn(name, TypedColumn.Storage.TEXT, true, 0, 0, List.of()));
      all.put(Restoration.NOTES, TextValue.of(name));
    }
    this.columns = new TypedColumn("", TypedColumn.Storage.RECORD, false, 0, 0, fields);
    this.names = Shape.of(fields.stream().map(TypedColumn::name).toList());
    this.hints = all.isEmpty() ? "" : JsonValues.toText(ValueDifferences.record(all));
  }

  /** Plans a table for these records, which are all or some of those that are to be written. */
  static TypedTable of(RecordSource records, Writing writing, Abilities target) throws IOException {
    FieldStatistics tally = new FieldStatistics(writing.schema(), writing.limits());
    Shape declared = writing.records().outline().fields();
    if (declared != null) {
      declared.names().forEach(RecordGauge::checkWhole);
      tally.admit(declared);
    }
    RecordGauge gauge = new RecordGauge(writing.limits());
    records.forEach(
        record -> {
          gauge.checkWritable(record);
          tally.add(record);
        });
    ColumnPlan plan = new ColumnPlan(tally, target);
    plan.reportText(
        "",
        name ->
            writing
                .findings()
                .remark(
                    "wrote "
                        + Messages.quote(name)
                        + " as text, since no one type holds its values"));
    boolean noted = !plan.isExact() && writing.options().get(EXACT);
    if (noted) {
      writing.findings().remark("added the column " + NOTES + " for what the types do not keep");
    }
    // Other programs refuse a file with no column at all.
    return new TypedTable(plan, noted || plan.column().fields().isEmpty());
  }

  /** A record whose fields are the columns. */
  public TypedColumn columns() {
    return columns;
  }

  /** What {@link Restoration} needs; empty if the columns say all. */
  public String hints() {
    return hints;
  }

  /** The record with exactly the columns as its fields, each value null or of its column's type. */
  public DataRecord row(DataRecord record) {
    DataRecord row = plan.storedFields(record);
    if (trial == null) {
      return row;
    }
    Value note = ValueDifferences.between(record.withType(null), trial.restore(row));
    List<Value> values = new ArrayList<>(row.values());
    values.add(note == null ? NullValue.NULL : TextValue.of(JsonValues.toText(note)));
    return DataRecord.of(names, values);
  }
}
