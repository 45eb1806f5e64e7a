package crossdock.format.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Findings;
import crossdock.format.document.RecordGauge;
import crossdock.format.typed.Stored;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.FloatValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Resolver;
import org.apache.avro.Resolver.Action;
import org.apache.avro.Schema;

/**
 * Reads values that were written by one schema as those of another, by Avro's rules. A value keeps
 * the logical type that it was written with, so a changed scale or unit cannot change its meaning.
 */
final class SchemaResolution {
  private final AvroDecoder decoder;
  private final Findings findings;
  private final Set<String> dropped = new HashSet<>();
  private final IdentityHashMap<Schema.Field, ByteBuffer> defaults = new IdentityHashMap<>();

  SchemaResolution(AvroDecoder decoder, Findings findings) {
    this.decoder = decoder;
    this.findings = findings;
  }

  static Action between(Schema written, Schema wanted) {
    try {
      Action action = Resolver.resolve(written, wanted);
      if (action.type == Action.Type.ERROR) {
        throw mismatch(action);
      }
      return action;
    } catch (AvroRuntimeException e) {
      throw new DataException("the schema given with avsc does not suit the file's own", e);
    }
  }

  Value read(Action action, ByteBuffer in, int depth) {
    if (action instanceof Resolver.RecordAdjust record) {
      return record(record, in, depth);
    }
    if (action instanceof Resolver.WriterUnion union) {
      return read(union.actions[AvroDecoder.index(in, union.actions.length)], in, depth);
    }
    if (action instanceof Resolver.ReaderUnion union) {
      return read(union.actualAction, in, depth);
    }
    if (action instanceof Resolver.Container container) {
      Supplier<Value> part = () -> read(container.elementAction, in, depth + 1);
      return action.writer.getType() == Schema.Type.MAP
          ? decoder.map(in, depth, part)
          : decoder.list(in, depth, part);
    }
    if (action.type == Action.Type.ERROR) {
      throw mismatch(action);
    }
    return promoted(decoder.read(action.writer, in, depth), action.reader);
  }

  private Value promoted(Value value, Schema wanted) {
    if (value instanceof BytesValue bytes && wanted.getType() == Schema.Type.STRING) {
      return Stored.text(bytes.bytes(), 0, bytes.bytes().length);
    }
    if (value instanceof TextValue text && wanted.getType() == Schema.Type.BYTES) {
      return BytesValue.of(text.text().getBytes(UTF_8));
    }
    return switch (wanted.getType()) {
      case FLOAT, DOUBLE -> new FloatValue(ValueCoercion.float64(value));
      case ENUM -> symbol(ValueCoercion.text(value), wanted);
      default -> value;
    };
  }

  private Value symbol(String symbol, Schema wanted) {
    if (wanted.hasEnumSymbol(symbol)) {
      return TextValue.of(symbol);
    }
    if (wanted.getEnumDefault() == null) {
      throw new DataException("the schema given with avsc has no symbol " + Messages.quote(symbol))
          .advise("add it, or give the enum a default");
    }
    findings.remark(
        "read the unknown symbol "
            + Messages.quote(symbol)
            + " as "
            + Messages.quote(wanted.getEnumDefault()));
    return TextValue.of(wanted.getEnumDefault());
  }

  private Value record(Resolver.RecordAdjust record, ByteBuffer in, int depth) {
    Shape shape = decoder.enter(record.reader, depth);
    Value[] values = new Value[shape.size()];
    int taken = 0;
    for (int i = 0; i < record.fieldActions.length; i++) {
      Action action = record.fieldActions[i];
      String name = record.writer.getFields().get(i).name();
      try {
        if (action.type != Action.Type.SKIP) {
          values[record.readerOrder[taken++].pos()] = read(action, in, depth + 1);
        } else if (decoder.read(action.writer, in, depth + 1) != NullValue.NULL
            && dropped.add(name)) {
          findings.remark("passed over the field " + Messages.quote(name) + ", which avsc lacks");
        }
      } catch (DataException e) {
        throw RecordGauge.inField(e, name, depth);
      }
    }
    for (; taken < values.length; taken++) {
      Schema.Field field = record.readerOrder[taken];
      ByteBuffer encoded = defaults.computeIfAbsent(field, AvroSchemas::encodedDefault);
      values[field.pos()] = decoder.read(field.schema(), encoded.duplicate(), depth + 1);
    }
    return DataRecord.of(shape, Arrays.asList(values));
  }

  private static DataException mismatch(Action action) {
    if (action.writer.getType() == Schema.Type.RECORD
        && action.reader.getType() == Schema.Type.RECORD) {
      for (Schema.Field field : action.reader.getFields()) {
        if (action.writer.getField(field.name()) == null && !field.hasDefaultValue()) {
          return new DataException("the file lacks this field")
              .inField(field.name())
              .advise("give it a default or an alias in the schema given with avsc");
        }
      }
    }
    return new DataException(
        "the file has %s where the schema given with avsc has %s"
            .formatted(
                Messages.quote(action.writer.getName()), Messages.quote(action.reader.getName())));
  }
}
