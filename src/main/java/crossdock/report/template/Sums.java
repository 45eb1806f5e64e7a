package crossdock.report.template;

import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Rank;
import crossdock.record.Shape;
import crossdock.record.Value;
import crossdock.transform.expression.Accumulator;
import crossdock.transform.expression.Aggregate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The aggregates that some columns need, each once. */
final class Sums {
  private final List<ReportColumn> columns;
  private final List<Aggregate> aggregates;
  private final Shape shape;

  Sums(List<ReportColumn> columns) {
    Map<String, Aggregate> byKey = new LinkedHashMap<>();
    columns.forEach(column -> column.aggregates().forEach(each -> byKey.put(each.key(), each)));
    this.columns = columns;
    this.aggregates = List.copyOf(byKey.values());
    this.shape = Shape.of(List.copyOf(byKey.keySet()));
  }

  /** The aggregates of one group of records. */
  final class Group {
    private final Accumulator[] accumulators =
        aggregates.stream().map(Accumulator::new).toArray(Accumulator[]::new);

    void add(DataRecord record) {
      for (Accumulator accumulator : accumulators) {
        accumulator.add(record);
      }
    }

    void merge(Group other) {
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i].merge(other.accumulators[i]);
      }
    }

    /**
     * A value for each column. Those of the keys are taken in order, and are empty past their end.
     */
    List<Rank> row(List<Value> keys) {
      DataRecord results =
          DataRecord.of(shape, Stream.of(accumulators).map(Accumulator::value).toList());
      List<Rank> row = new ArrayList<>(columns.size());
      int next = 0;
      for (ReportColumn column : columns) {
        if (column.isKey()) {
          row.add(Rank.of(next < keys.size() ? keys.get(next++) : NullValue.NULL));
        } else {
          row.add(column.rank(results));
        }
      }
      return row;
    }
  }

  Group newGroup() {
    return new Group();
  }
}
