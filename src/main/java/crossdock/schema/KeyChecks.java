package crossdock.schema;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.spill.KeyIndex;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds the typed records of one pass against a schema's unique and foreign keys. */
final class KeyChecks implements Closeable {
  private final Schema schema;
  private final List<Unique> uniques = new ArrayList<>();
  private final List<Target> targets = new ArrayList<>();

  private record Unique(List<String> fields, KeyIndex seen) {}

  /** The keys that a foreign key may refer to. */
  record Target(Schema schema, ForeignKey key, KeyIndex known) {
    void add(Function<String, Value> record) throws IOException {
      known.add(Keys.of(key.target().stream().map(record).toList()), 0);
    }

    /** Adds a lookup table. Its keys are read as the fields that refer to them are. */
    void addAll(RecordSource table) throws IOException {
      table.forEach(row -> add(name -> typed(name, row)));
    }

    private Value typed(String name, DataRecord row) {
      Value value = requireNonNullElse(row.value(name), NullValue.NULL);
      try {
        String own = key.fields().get(key.target().indexOf(name));
        return schema.field(own).orElseThrow().typed(value);
      } catch (DataException e) {
        return value;
      }
    }
  }

  KeyChecks(Schema schema, Scratch scratch) {
    this.schema = schema;
    schema.uniqueKeys().forEach(key -> uniques.add(new Unique(key, new KeyIndex(scratch))));
    schema
        .foreignKeys()
        .forEach(key -> targets.add(new Target(schema, key, new KeyIndex(scratch))));
  }

  /** These must be filled before the first record is checked. */
  List<Target> targets() {
    return targets;
  }

  /** Only a record that passes takes its keys, so a reject never costs a good record its place. */
  void check(DataRecord record) throws IOException {
    for (Target target : targets) {
      ForeignKey key = target.key();
      List<Value> values = valuesOf(key.fields(), record);
      if (values != null && target.known().find(Keys.of(values)) == KeyIndex.ABSENT) {
        String where = key.resource().isEmpty() ? "this input" : key.resource();
        throw new DataException(
                "%s is not the %s of any record of %s, as the foreign key demands"
                    .formatted(Keys.describe(values), String.join(", ", key.target()), where))
            .inField(String.join(", ", key.fields()));
      }
    }
    for (int i = 0; uniques.size() > 1 && i < uniques.size(); i++) {
      List<Value> values = valuesOf(uniques.get(i).fields(), record);
      if (values != null) {
        refuseRepeat(uniques.get(i), values, uniques.get(i).seen().find(Keys.of(values)));
      }
    }
    long line = record.position() instanceof Position.InText text ? text.line() : 0;
    for (Unique unique : uniques) {
      List<Value> values = valuesOf(unique.fields(), record);
      if (values != null) {
        refuseRepeat(unique, values, unique.seen().add(Keys.of(values), line));
      }
    }
  }

  private void refuseRepeat(Unique unique, List<Value> values, long firstLine) {
    if (firstLine != KeyIndex.ABSENT) {
      throw new DataException(
              "%s repeats the %s of %s"
                  .formatted(
                      Keys.describe(values),
                      unique.fields().equals(schema.primaryKey()) ? "primary key" : "unique value",
                      firstLine > 0 ? "line " + firstLine : "an earlier record"))
          .inField(String.join(", ", unique.fields()));
    }
  }

  /** Null if any value is null, since such a key is neither unique nor a reference, as in SQL. */
  private static @Nullable List<Value> valuesOf(List<String> fields, DataRecord record) {
    List<Value> values = new ArrayList<>(fields.size());
    for (String field : fields) {
      Value value = record.value(field);
      if (value == null || value == NullValue.NULL) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    for (Unique unique : uniques) {
      unique.seen().close();
    }
    for (Target target : targets) {
      target.known().close();
    }
  }
}
