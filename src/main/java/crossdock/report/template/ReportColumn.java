package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Rank;
import crossdock.record.Value;
import crossdock.report.Chart;
import crossdock.schema.Keys;
import crossdock.transform.expression.Aggregate;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;

/**
 * One value that a block works out for each of its rows.
 *
 * @param source the expression as it was typed
 * @param fields those that it reads
 * @param aggregates none if it speaks of one record
 * @param reading gives its value for a record, or for one that holds its aggregates by their keys
 */
record ReportColumn(
    String label,
    String source,
    List<String> fields,
    List<Aggregate> aggregates,
    Function<DataRecord, Value> reading,
    Display display) {
  /** Whether it sums up many records. */
  boolean isSummary() {
    return !aggregates.isEmpty();
  }

  /** Whether it differs from record to record, and so parts them into groups. */
  boolean isKey() {
    return aggregates.isEmpty() && !fields.isEmpty();
  }

  Rank rank(DataRecord record) {
    return Rank.of(value(record));
  }

  Value value(DataRecord record) {
    try {
      return reading.apply(record);
    } catch (DataException e) {
      throw named(e);
    }
  }

  /** Empty for no value. */
  String text(Rank value) {
    try {
      return value.isEmpty() ? "" : PrintableReportText.text(display.spell(value));
    } catch (DataException e) {
      throw named(e);
    }
  }

  /** The text of a group's key, which must be seen even if it is empty. */
  String name(Rank value) {
    return value.isEmpty() ? "(none)" : text(value);
  }

  /** A value as a chart shows it. Throws a {@link DataException} unless it is a number or empty. */
  Chart.Amount amount(Rank value) {
    if (value.isEmpty()) {
      return new Chart.Amount(Double.NaN, "");
    }
    double number = value.number().map(BigDecimal::doubleValue).orElse(Double.NaN);
    if (Double.isNaN(number) || Math.abs(number) > 1e100) {
      throw named(
          new DataException(
              Keys.describe(List.of(value.value())) + " is not a number that a chart can show"));
    }
    return new Chart.Amount(
        display.isPercentage() ? number * 100 : number, PrintableReportText.line(text(value)));
  }

  /** Its label on an axis, whose numbers have no sign of their own. */
  String axisLabel() {
    return label + (display.isPercentage() ? " (%)" : "");
  }

  ReportColumn withReading(Function<DataRecord, Value> newReading) {
    return new ReportColumn(label, source, fields, aggregates, newReading, display);
  }

  DataException named(DataException fault) {
    return fault.field() == null ? fault.inField(source) : fault;
  }
}
