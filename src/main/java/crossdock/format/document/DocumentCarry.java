package crossdock.format.document;

import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds {@link CarriedValues} by JSON Pointers. A scope is an object or list on the records' path.
 */
final class DocumentCarry {
  private final CarriedValues carried;
  private final List<DocumentPath> paths;

  /** For each path, the number of steps that it shares with that of the records. */
  private final int[] shared;

  private DocumentCarry(CarriedValues carried, DocumentPath records) {
    this.carried = carried;
    this.paths = carried.paths().stream().map(DocumentPath::parse).toList();
    this.shared = new int[paths.size()];
    for (int i = 0; i < shared.length; i++) {
      DocumentPath path = paths.get(i);
      int most = Math.min(path.length(), records.length());
      while (shared[i] < most && path.leadsThrough(shared[i], records.steps().get(shared[i]))) {
        shared[i]++;
      }
      if (shared[i] == most) {
        throw carried.notAbove(i);
      }
    }
  }

  /** The records at a path, with any values that the reading asks to be carried. */
  static RecordSource records(DocumentPath path, Tokens.Opener input, Reading reading)
      throws IOException {
    CarriedValues carried = new CarriedValues(reading);
    if (carried.paths().isEmpty()) {
      return RecordSource.of(Outline.UNDECLARED, () -> new DocumentReader(input, path, reading));
    }
    DocumentCarry carry = new DocumentCarry(carried, path);
    carry.collect(path, input, reading);
    return RecordSource.of(
        carried.finish(Outline.UNDECLARED),
        () -> {
          DocumentReader reader = new DocumentReader(input, path, reading);
          reader.skipOffPathSilently();
          return carried.addedTo(reader, index -> reader.scopeAt(carry.shared[index]));
        });
  }

  private void collect(DocumentPath records, Tokens.Opener input, Reading reading)
      throws IOException {
    try (Tokens tokens = input.open()) {
      ValueReader values = new ValueReader(tokens, reading.limits());
      ItemCursor items = new ItemCursor(tokens, records, reading.findings());
      items.offerOffPath(
          (step, key, first) -> {
            int[] wanting =
                IntStream.range(0, shared.length)
                    .filter(i -> shared[i] == step && paths.get(i).leadsThrough(step, key))
                    .toArray();
            Value value = wanting.length == 0 ? NullValue.NULL : values.read(first);
            for (int index : wanting) {
              add(index, step + 1, value, items.scopeAt(step));
            }
            if (wanting.length > 0) {
              leaveOutRest(
                  key, value, step + 1, IntStream.of(wanting).mapToObj(paths::get).toList(), items);
            }
            return wanting.length > 0;
          });
      while (skipItem(items, tokens)) {
        // The values are taken on the way to each item.
      }
    }
  }

  /** Names the parts of a value that none of the paths that lead to it takes. */
  private static void leaveOutRest(
      String name, Value value, int step, List<DocumentPath> leading, ItemCursor items) {
    if (leading.stream().anyMatch(path -> path.length() == step)) {
      return;
    }
    if (leading.isEmpty() || value instanceof Scalar) {
      items.leaveOut(name);
      return;
    }
    List<Value> inner = partsOf(value);
    for (int i = 0; i < inner.size(); i++) {
      String key = keyOf(value, i);
      leaveOutRest(
          value instanceof DataRecord ? key : ItemCursor.OTHER_ITEMS,
          inner.get(i),
          step + 1,
          leading.stream().filter(path -> path.leadsThrough(step, key)).toList(),
          items);
    }
  }

  private static List<Value> partsOf(Value value) {
    if (value instanceof DataRecord record) {
      return record.values();
    }
    return value instanceof ListValue list ? list.items() : List.of();
  }

  private static String keyOf(Value value, int index) {
    return value instanceof DataRecord record ? record.name(index) : Integer.toString(index);
  }

  /** A fault that the reading can pass over is left for that to report. */
  private static boolean skipItem(ItemCursor items, Tokens tokens) throws IOException {
    try {
      Tokens.Token first = items.next();
      tokens.skip(first);
      return first != Tokens.Token.END_OF_INPUT;
    } catch (DataException e) {
      if (!tokens.recover()) {
        throw e;
      }
      return true;
    }
  }

  /** Follows the rest of a path through a value that has been read. */
  private void add(int index, int step, Value value, long scope) throws IOException {
    DocumentPath path = paths.get(index);
    if (step == path.length()) {
      carried.add(index, scope, value);
      return;
    }
    List<Value> inner = partsOf(value);
    for (int i = 0; i < inner.size(); i++) {
      if (path.leadsThrough(step, keyOf(value, i))) {
        add(index, step + 1, inner.get(i), scope);
      }
    }
  }
}
