package crossdock.schema;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One input held against a schema. Each pass over the input gives the same verdicts. */
public final class Validation {
  private final Schema schema;
  private final RecordSource input;
  private final Scratch scratch;
  private final Map<ForeignKey, RecordSource> tables = new HashMap<>();
  private final Match.Origin origin;
  private final Outline outline;

  /**
   * Matches the input's header, if it has one.
   *
   * @param input read once more in each pass if a foreign key refers to the input itself
   * @throws DataException that names all missing and unknown columns
   */
  public Validation(Schema schema, RecordSource input, ForeignTables references, Scratch scratch)
      throws IOException {
    this.schema = schema;
    this.input = input;
    this.scratch = scratch;
    for (ForeignKey key : schema.lookupKeys()) {
      tables.put(key, references.records(key.resource(), key.target()));
    }
    Outline given = input.outline();
    Shape header = given.flat() ? given.fields() : null;
    if (!schema.recordTypes().isEmpty()) {
      origin = header == null ? Match.Origin.KEYS : Match.Origin.SHARED_HEADER;
      outline = Outline.UNDECLARED;
      return;
    }
    origin = header == null ? Match.Origin.KEYS : Match.Origin.HEADER;
    Shape fields = schema.isClosed() ? schema.shape() : null;
    // A file with nothing in it has no header to be wrong.
    if (header != null && header.size() > 0) {
      Match match = new Match(schema, header, origin);
      match.checkNames();
      fields = match.shape();
    }
    boolean open =
        !schema.isClosed()
            || schema.fields().stream().anyMatch(field -> field.type() == FieldType.ANY);
    boolean nests = schema.fields().stream().anyMatch(field -> field.type().nests());
    outline = new Outline(fields, !nests && (given.flat() || !open), given.typesMatter());
  }

  /** What the checked stream declares. */
  public Outline outline() {
    return outline;
  }

  /** Starts a pass, which must be given the input's records in order. */
  public Pass start(ControlTotals.Checked totals) throws IOException {
    Pass pass = new Pass(new ControlTotals(schema, totals));
    try {
      pass.gatherTargets();
      return pass;
    } catch (IOException | RuntimeException e) {
      pass.close();
      throw e;
    }
  }

  /** The state of one record type during a pass. */
  private record TypeCheck(Schema schema, ShapeCache<Match> matches, KeyChecks keys) {}

  /** One pass over the input, which remembers the keys that it has seen. */
  public final class Pass implements Closeable {
    private final Map<String, TypeCheck> types = new HashMap<>();
    private final @Nullable TypeCheck only;
    private final RecordTypes naming = new RecordTypes(schema);

    private final ControlTotals totals;

    private Pass(ControlTotals totals) {
      this.totals = totals;
      schema.recordTypes().forEach((name, type) -> types.put(name, checkOf(type)));
      only = types.isEmpty() ? checkOf(schema) : null;
    }

    private TypeCheck checkOf(Schema type) {
      return new TypeCheck(
          type,
          new ShapeCache<>(names -> new Match(type, names, origin)),
          new KeyChecks(type, scratch));
    }

    private Collection<TypeCheck> all() {
      return only == null ? types.values() : List.of(only);
    }

    private void gatherTargets() throws IOException {
      Map<KeyChecks.Target, TypeCheck> inInput = new LinkedHashMap<>();
      for (TypeCheck type : all()) {
        for (KeyChecks.Target target : type.keys().targets()) {
          String resource = target.key().resource();
          RecordSource table = tables.get(target.key());
          if (table == null) {
            inInput.put(target, types.getOrDefault(resource, type));
          } else {
            target.addAll(table);
          }
        }
      }
      if (inInput.isEmpty()) {
        return;
      }
      try (RecordReader reader = input.open()) {
        for (DataRecord read = readable(reader); read != null; read = readable(reader)) {
          DataRecord record = naming.typed(read);
          TypeCheck type = typeOf(record);
          for (Map.Entry<KeyChecks.Target, TypeCheck> each : inInput.entrySet()) {
            if (each.getValue().equals(type)) {
              Match match = each.getValue().matches().get(record.shape());
              each.getKey().add(name -> match.valueOf(name, record));
            }
          }
        }
      }
    }

    /** The next record that can be read. The main pass reports those that cannot. */
    private static @Nullable DataRecord readable(RecordReader reader) throws IOException {
      while (true) {
        try {
          return reader.next();
        } catch (DataException e) {
          if (!e.isSkippable()) {
            throw e;
          }
        }
      }
    }

    private @Nullable TypeCheck typeOf(DataRecord record) {
      return only != null ? only : types.get(record.type());
    }

    /**
     * The record typed, or null if the schema says to drop records of its type.
     *
     * @throws DataException for a bad record, after which the pass can go on
     */
    public @Nullable DataRecord check(DataRecord read) throws IOException {
      DataRecord record = only == null ? naming.typed(read) : read;
      TypeCheck type = typeOf(record);
      if (type == null) {
        return switch (schema.unknownTypes()) {
          case KEEP -> record;
          case DROP -> null;
          case REFUSE -> throw naming.refusal(record);
        };
      }
      Match match = type.matches().get(record.shape());
      if (!totals.isEmpty()) {
        totals.add(
            type.schema(),
            name -> match.valueOf(name, record, ControlTotals.UNREADABLE),
            record.position());
      }
      DataRecord typed = match.apply(record);
      type.keys().check(typed);
      return typed;
    }

    /** Throws a {@link DataException} if the input, which has ended, breaks a control total. */
    public void finish() {
      totals.finish();
    }

    @Override
    public void close() throws IOException {
      for (TypeCheck type : all()) {
        type.keys().close();
      }
    }
  }
}
