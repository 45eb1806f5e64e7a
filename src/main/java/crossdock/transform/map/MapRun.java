package crossdock.transform.map;

import crossdock.format.document.WholeDocument;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Scalar;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.schema.Keys;
import crossdock.spill.RecordList;
import crossdock.transform.AbsentPaths;
import crossdock.transform.BlockingOperation;
import crossdock.transform.FieldPath;
import crossdock.transform.Reshaping;
import crossdock.transform.StepContext;
import crossdock.transform.expression.Evaluation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass of a map over one input. One thread may use it. */
final class MapRun {
  /**
   * A group's records each stand for all its rows, unless that would take more copies than this.
   */
  private static final int MOST_ORIGINS = 100_000;

  private final CompiledMap map;
  private final @Nullable Template template;
  private final Evaluation at;
  private final StepContext context;
  private final boolean keepsOrigins;
  private final ShapeCache<Integer> typeIndexes =
      new ShapeCache<>(shape -> shape.indexOf(DataRecord.TYPE_FIELD));
  private final List<DataRecord> made = new ArrayList<>();
  private long passed;

  MapRun(CompiledMap map, Evaluation at, StepContext context) {
    this.map = map;
    this.template = map.record();
    this.at = at;
    this.context = context;
    this.keepsOrigins = map.output() != Reshaping.Output.DOCUMENT;
  }

  /**
   * Maps a record, and returns whether anything came of it. If it throws, it has handed on nothing.
   */
  boolean map(DataRecord record, Consumer<DataRecord> out) {
    made.clear();
    if (template == null) {
      forEachRecord(record, made::add);
    } else {
      template.emit(at.on(record, passed + 1), value -> forEachRecord(value, made::add));
    }
    for (int i = 0; i < made.size(); i++) {
      out.accept(from(made.get(i).at(record.position()), record.origins()));
    }
    passed += made.size();
    return !made.isEmpty();
  }

  /** The same for a group. */
  boolean map(RecordList rows, RecordList out) throws IOException {
    if (template == null) {
      rows.forEach(row -> forEachRecord(row, each -> add(each, out)));
      return true;
    }
    try (RecordList records = new RecordList(context.scratch())) {
      template.emit(
          at.on(rows, passed + 1), value -> forEachRecord(value, each -> add(each, records)));
      List<DataRecord> all = keepsOrigins ? rows.origins() : List.of();
      List<DataRecord> origins = records.count() * all.size() > MOST_ORIGINS ? List.of() : all;
      records.forEach(
          record ->
              out.add(
                  from(
                      record.position().equals(Position.UNKNOWN)
                          ? record.at(rows.first().position())
                          : record,
                      record.origins().isEmpty() ? origins : record.origins())));
      passed += records.count();
      return records.count() > 0;
    }
  }

  private static void add(DataRecord record, RecordList list) {
    try {
      list.add(record);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Nothing can reject a record of a whole document, so those need no origins. */
  private DataRecord from(DataRecord record, List<DataRecord> origins) {
    return origins.isEmpty() ? record : record.withOrigins(keepsOrigins ? origins : List.of());
  }

  /** Takes what a template gave as records of the stream. */
  private void forEachRecord(Value value, Consumer<DataRecord> out) {
    if (value instanceof DataRecord record) {
      boolean omits = map.omitsNulls() && !WholeDocument.isRecords(record);
      out.accept(typed(omits ? NullFields.omitted(record, at) : record));
    } else if (value instanceof ListValue list) {
      list.items().forEach(item -> forEachRecord(item, out));
    } else {
      throw new DataException(Keys.describe(List.of(value)) + " is given where a record must be")
          .byRule(map.fileName());
    }
  }

  /** With any field {@code #type} as its type. */
  private DataRecord typed(DataRecord record) {
    int index = typeIndexes.get(record.shape());
    if (index < 0) {
      return record;
    }
    List<String> names = new ArrayList<>(record.shape().names());
    List<Value> values = new ArrayList<>(record.values());
    names.remove(index);
    Value type = XmlElements.content(values.remove(index));
    if (!(type instanceof Scalar) && type != NullValue.NULL) {
      throw new DataException("a " + type.kind().label() + " cannot be a record's type")
          .inField(DataRecord.TYPE_FIELD)
          .byRule(map.fileName());
    }
    return record
        .withFields(at.shape(names), values)
        .withType(type instanceof Scalar name && !name.text().isEmpty() ? name.text() : null);
  }

  /** The mapped records, inside the document if there is one. */
  BlockingOperation.Result result(RecordList mapped) {
    Template document = map.document();
    Value whole = document == null ? null : document.value(at.on(mapped, 0));
    reportAbsentPaths();
    if (whole == null) {
      return BlockingOperation.Result.of(mapped);
    }
    if (map.output() == Reshaping.Output.DOCUMENT) {
      if (!(whole instanceof DataRecord root)) {
        throw new DataException("the document is not a mapping").byRule(map.fileName());
      }
      return new BlockingOperation.Result(
          mapped::open, mapped.count(), map.omitsNulls() ? NullFields.omitted(root, at) : root);
    }
    List<DataRecord> items = new ArrayList<>();
    forEachRecord(whole, items::add);
    long count =
        items.stream().mapToLong(item -> WholeDocument.isRecords(item) ? mapped.count() : 1).sum();
    return new BlockingOperation.Result(() -> new Splicing(items.iterator(), mapped), count, null);
  }

  void reportAbsentPaths() {
    AbsentPaths.report(at, map.paths(), null, context);
  }

  void reportAbsent(FieldPath path) {
    context.findings().remark("no record has " + Messages.quote(path.name()));
  }

  /** The items of a document that is a list, with the mapped records in their place. */
  private static final class Splicing implements RecordReader {
    private final Iterator<DataRecord> items;
    private final RecordList mapped;
    private @Nullable RecordReader inner;

    Splicing(Iterator<DataRecord> items, RecordList mapped) {
      this.items = items;
      this.mapped = mapped;
    }

    @Override
    public @Nullable DataRecord next() throws IOException {
      DataRecord record = inner == null ? null : inner.next();
      while (record == null && items.hasNext()) {
        close();
        record = items.next();
        if (WholeDocument.isRecords(record)) {
          inner = mapped.open();
          record = inner.next();
        }
      }
      return record;
    }

    @Override
    public void close() throws IOException {
      if (inner != null) {
        inner.close();
        inner = null;
      }
    }
  }
}
