package crossdock.format.protobuf;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.Reading;
import crossdock.format.typed.Unpacker;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One pass over the messages of an input. */
final class ProtobufReader implements RecordReader {
  private static final int MESSAGES_TRIED = 100;
  private static final int LONGEST_LENGTH = 5;

  private final Limits limits;
  private final ProtobufDecoder decoder;
  private final boolean delimited;
  private final long size;
  private final InputStream in;
  private long offset;
  private boolean started;

  /** How the start of an input reads in one of the two forms, from worst to best. */
  private enum Outcome {
    FAILS_AT_ONCE,
    FAILS_LATER,
    HAS_UNKNOWN_FIELDS,
    READS
  }

  private ProtobufReader(
      Reading reading, Definition definition, boolean delimited, Consumer<String> unknown)
      throws IOException {
    this.limits = reading.limits();
    this.decoder = new ProtobufDecoder(definition, limits, unknown);
    this.delimited = delimited;
    this.size = reading.input().bytes().size();
    this.in = new BufferedInputStream(reading.input().bytes().open(), 64 * 1024);
  }

  static RecordSource records(Reading reading) throws IOException {
    Definition definition = Definition.of(reading.options(), reading.schema(), "in");
    Optional<Boolean> given = reading.options().given(ProtobufFormat.DELIMITED);
    boolean delimited = given.isPresent() ? given.get() : looksDelimited(reading, definition);
    boolean strict =
        reading.options().get(ProtobufFormat.UNKNOWN_FIELDS) == ProtobufFormat.UnknownFields.REFUSE;
    Consumer<String> unknown =
        field -> {
          if (strict) {
            throw new DataException("the definition lacks " + field)
                .advise("use a newer definition, or --in unknownFields=report");
          }
          reading.findings().remark("passed over the unknown " + field);
        };
    Outline outline =
        definition.hasRecordTypes()
            ? Outline.UNDECLARED
            : new Outline(definition.shape(definition.message()), false, false);
    return RecordSource.of(
        outline, () -> new ProtobufReader(reading, definition, delimited, unknown));
  }

  /** A stream that breaks off further on is a broken stream, and not a message full of unknowns. */
  private static boolean looksDelimited(Reading reading, Definition definition) throws IOException {
    Outcome stream = attempt(reading, definition, true);
    Outcome single =
        reading.input().bytes().size() == 0
            ? Outcome.FAILS_AT_ONCE
            : attempt(reading, definition, false);
    boolean delimited =
        single.compareTo(stream) <= 0
            || (single == Outcome.HAS_UNKNOWN_FIELDS
                && (stream == Outcome.FAILS_LATER || !startsWithKnownField(reading, definition)));
    if (delimited && single.compareTo(Outcome.HAS_UNKNOWN_FIELDS) < 0) {
      reading.findings().settle(ProtobufFormat.DELIMITED, "true");
    } else {
      reading.findings().guess(ProtobufFormat.DELIMITED, Boolean.toString(delimited));
    }
    return delimited;
  }

  private static boolean startsWithKnownField(Reading reading, Definition definition)
      throws IOException {
    try (ProtobufReader reader = new ProtobufReader(reading, definition, false, field -> {})) {
      return definition.message().findFieldByNumber((int) (reader.varint() >>> 3)) != null;
    }
  }

  private static Outcome attempt(Reading reading, Definition definition, boolean delimited)
      throws IOException {
    AtomicBoolean unknown = new AtomicBoolean();
    int count = 0;
    try (ProtobufReader reader =
        new ProtobufReader(reading, definition, delimited, field -> unknown.set(true))) {
      while (count < MESSAGES_TRIED && reader.next() != null) {
        count++;
      }
      return unknown.get() ? Outcome.HAS_UNKNOWN_FIELDS : Outcome.READS;
    } catch (DataException e) {
      return count == 0 || unknown.get() ? Outcome.FAILS_AT_ONCE : Outcome.FAILS_LATER;
    }
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    if (delimited ? offset == size : started) {
      return null;
    }
    started = true;
    long start = offset;
    ByteString bytes;
    try {
      long length = delimited ? varint() : size;
      if (length > size - offset) {
        throw cutOff();
      }
      limits.check(Limit.RECORD_SIZE, length);
      bytes = UnsafeByteOperations.unsafeWrap(in.readNBytes(new Unpacker(limits).admit(length)));
      offset += length;
    } catch (DataException e) {
      throw e.at(new Position.InBytes(start, start));
    }
    Position span = new Position.InBytes(start, offset);
    try {
      return decoder.record(bytes).at(span);
    } catch (DataException e) {
      throw e.at(span).skippable();
    }
  }

  private long varint() throws IOException {
    long number = 0;
    for (int i = 0; i < LONGEST_LENGTH && offset < size; i++) {
      int next = in.read();
      offset++;
      number |= (next & 0x7FL) << (7 * i);
      if (next < 0x80) {
        return number;
      }
    }
    throw cutOff();
  }

  private static DataException cutOff() {
    return new DataException(
            "the message that starts here runs past the end of the input, which looks cut off")
        .advise("send it again, or use --in delimited=false if it is one message");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
