package crossdock.format.parquet;

import crossdock.format.Limits;
import crossdock.format.document.JsonValues;
import crossdock.format.document.RecordGauge;
import crossdock.format.typed.Stored;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Puts rows together from the columns of one row group, by their levels, within the limits. */
final class RowAssembler {
  private static final int SMALL_VALUE = 16;

  private final List<Cursor> cursors;
  private final RecordGauge gauge;

  RowAssembler(List<Cursor> cursors, Limits limits) {
    this.cursors = cursors;
    this.gauge = new RecordGauge(limits);
  }

  DataRecord row(Node root, Position position) {
    gauge.startRecord();
    return DataRecord.of(root.shape(), fields(root, 1), position);
  }

  void checkEnded() {
    cursors.forEach(Cursor::checkEnded);
  }

  private List<Value> fields(Node group, int depth) {
    gauge.addRecord(depth);
    Value[] values = new Value[group.children().size()];
    for (int i = 0; i < values.length; i++) {
      try {
        values[i] = field(group.children().get(i), depth + 1);
      } catch (DataException e) {
        throw RecordGauge.inField(e, group.shape().name(i), depth);
      }
    }
    return Arrays.asList(values);
  }

  private Value field(Node node, int depth) {
    if (node.isRepeated()) {
      return list(node, depth, () -> present(node, depth + 1));
    }
    return isAbsent(node) ? NullValue.NULL : present(node, depth);
  }

  /** Passes the node's entries if it is null or empty here. */
  private boolean isAbsent(Node node) {
    if (cursors.get(node.first()).definition() >= node.definition()) {
      return false;
    }
    gauge.addCharacters(SMALL_VALUE);
    for (int i = node.first(); i < node.end(); i++) {
      cursors.get(i).pass();
    }
    return true;
  }

  private Value present(Node node, int depth) {
    if (node.isColumn()) {
      Value value = cursors.get(node.first()).take();
      if (value instanceof TextValue || value instanceof BytesValue) {
        gauge.addValue(value);
      } else {
        gauge.addCharacters(SMALL_VALUE);
      }
      return value;
    }
    Node inner = node.children().get(0);
    if (node.isList()) {
      return list(
          inner,
          depth,
          () ->
              isItem(inner, node)
                  ? present(inner, depth + 1)
                  : field(inner.children().get(0), depth + 1));
    }
    return node.isMap() ? map(inner, depth) : DataRecord.of(node.shape(), fields(node, depth));
  }

  /** Whether a list's repeated node is itself the item, as older writers have it. */
  private static boolean isItem(Node repeated, Node list) {
    return repeated.children().size() != 1
        || repeated.children().get(0).isRepeated()
        || repeated.name().equals("array")
        || repeated.name().equals(list.name() + "_tuple");
  }

  private Value list(Node repeated, int depth, Supplier<Value> item) {
    gauge.addList(depth);
    List<Value> items = new ArrayList<>();
    repeat(repeated, () -> items.add(item.get()));
    return new ListValue(items);
  }

  private Value map(Node entry, int depth) {
    gauge.addRecord(depth);
    List<String> keys = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    repeat(
        entry,
        () -> {
          Value key = field(entry.children().get(0), depth + 1);
          keys.add(key instanceof Scalar scalar ? scalar.text() : JsonValues.toText(key));
          gauge.addField("", keys.size());
          values.add(field(entry.children().get(1), depth + 1));
        });
    return Stored.map(keys, values);
  }

  private void repeat(Node repeated, Runnable item) {
    if (!isAbsent(repeated)) {
      do {
        item.run();
      } while (cursors.get(repeated.first()).repetition() == repeated.repetition());
    }
  }
}
