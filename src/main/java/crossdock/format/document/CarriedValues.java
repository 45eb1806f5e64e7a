package crossdock.format.document;

import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.spill.RecordSpool;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values from above a document's records, such as a statement's account, to be added to each
 * record. A pass before the records are read collects them, so they may stand after the records
 * too. Each belongs to a scope: the innermost part of the document that holds both it and records.
 */
public final class CarriedValues {
  public static final Option<List<String>> OPTION =
      Option.names(
          "carry",
          "Paths to values above the records, which each record gets as fields. PATH:NAME names one.");

  private static final Shape ENTRY = Shape.of("scope", "value");
  private static final Pattern NAMED = Pattern.compile("(.+):([^/:]+)");

  private final Reading reading;
  private final List<String> paths = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<RecordSpool> found = new ArrayList<>();

  /** Takes the reading's option, which may not be given. */
  public CarriedValues(Reading reading) {
    this.reading = reading;
    for (String given : reading.options().given(OPTION).orElse(List.of())) {
      Matcher named = NAMED.matcher(given);
      String name = named.matches() ? named.group(2) : given.replaceFirst(".*/", "");
      if (names.contains(name) || name.isEmpty() || name.equals("*")) {
        throw new UsageException(
            "carry needs a name of its own for %s (write it as PATH:NAME)".formatted(given));
      }
      paths.add(named.matches() ? named.group(1) : given);
      names.add(name);
      found.add(new RecordSpool(reading.scratch()));
    }
  }

  /** The paths as users gave them. Each is known by its index here. */
  public List<String> paths() {
    return List.copyOf(paths);
  }

  /** The mistake of a path that leads to the records, or into them. */
  public UsageException notAbove(int path) {
    return new UsageException(
        "carry takes a value beside the records that path names, and %s is not one"
            .formatted(Messages.quote(paths.get(path))));
  }

  /** Notes a value. The scopes of one path must come in rising order. */
  public void add(int path, long scope, Value value) throws IOException {
    found.get(path).add(DataRecord.of(ENTRY, List.of(IntegerValue.of(scope), value)));
  }

  /** Ends the collecting, and returns what the records declare with the values added. */
  public Outline finish(Outline outline) {
    for (int i = 0; i < paths.size(); i++) {
      if (found.get(i).count() == 0) {
        reading.findings().remark("found nothing to carry at " + paths.get(i));
      }
    }
    Shape fields = outline.fields();
    return new Outline(fields == null ? null : widened(fields), false, outline.typesMatter());
  }

  private Shape widened(Shape shape) {
    for (String name : names) {
      if (shape.indexOf(name) >= 0) {
        throw new DataException(
                "the records have this field, so no carried value can have its name")
            .advise("name that value, as in carry=PATH:NAME")
            .inField(name);
      }
    }
    return Shape.of(Stream.concat(names.stream(), shape.names().stream()).toList());
  }

  /**
   * One pass over the records, with the values before their own fields.
   *
   * @param scopes gives for a path the scope that the latest record lies in
   */
  public RecordReader addedTo(RecordReader records, IntToLongFunction scopes) {
    ShapeCache<Shape> shapes = new ShapeCache<>(this::widened);
    List<Cursor> cursors = found.stream().map(Cursor::new).toList();
    return new ForwardingReader(records) {
      @Override
      public @Nullable DataRecord next() throws IOException {
        DataRecord record = upstream().next();
        if (record == null) {
          return null;
        }
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < cursors.size(); i++) {
          values.add(cursors.get(i).valueIn(scopes.applyAsLong(i)));
        }
        values.addAll(record.values());
        return record.withFields(shapes.get(record.shape()), values);
      }

      @Override
      public void close() throws IOException {
        for (Cursor cursor : cursors) {
          cursor.close();
        }
        super.close();
      }
    };
  }

  /** Moves through the values of one path as the records pass. */
  private final class Cursor implements Closeable {
    private final RecordSpool spool;
    private @Nullable RecordReader entries;
    private @Nullable DataRecord ahead;
    private long scope = -1;
    private Value value = NullValue.NULL;

    Cursor(RecordSpool spool) {
      this.spool = spool;
    }

    /** Null if the scope has no value, and a list if it has several. */
    Value valueIn(long wanted) throws IOException {
      if (entries == null) {
        entries = spool.records(Outline.UNDECLARED).open();
        ahead = entries.next();
      }
      if (wanted != scope) {
        List<Value> values = new ArrayList<>();
        long size = 0;
        for (; ahead != null && scopeOf(ahead) <= wanted; ahead = entries.next()) {
          if (scopeOf(ahead) == wanted) {
            size += ahead.weight();
            reading.limits().check(Limits.Limit.RECORD_SIZE, size);
            values.add(ahead.value(1));
          }
        }
        scope = wanted;
        value =
            values.size() > 1
                ? new ListValue(values)
                : values.stream().findFirst().orElse(NullValue.NULL);
      }
      return value;
    }

    private static long scopeOf(DataRecord entry) {
      return Long.parseLong(((Scalar) entry.value(0)).text());
    }

    @Override
    public void close() throws IOException {
      if (entries != null) {
        entries.close();
      }
    }
  }
}
