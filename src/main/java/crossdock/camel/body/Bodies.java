package crossdock.camel.body;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.convert.TypeField;
import crossdock.deadletter.RecordEncoding;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.objects.JavaValues;
import crossdock.objects.RecordMap;
import crossdock.record.DataException;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.store.Ids;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.StreamCache;
import org.apache.camel.WrappedFile;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** Sees whatever body a message has as bytes or as records. */
public final class Bodies {

  /** How many records a written body holds. It lapses when that body is split. */
  record Written(long records, @Nullable Object splitIndex) {}

  private Bodies() {}

  /** Whether the body is records or objects, rather than bytes or text. */
  public static boolean holdsRecords(@Nullable Object body) {
    return !(body == null
        || body instanceof CharSequence
        || body instanceof byte[]
        || body instanceof InputStream
        || body instanceof StreamCache
        || body instanceof Reader
        || body instanceof ByteBuffer
        || body instanceof WrappedFile
        || body instanceof File
        || body instanceof Path
        || body instanceof Node);
  }

  /** The body's bytes; text is in UTF-8. A stream is spooled, and the spool takes its place. */
  public static ByteSource bytes(Exchange exchange) throws IOException {
    Object body = exchange.getMessage().getBody();
    Object unwrapped = body instanceof WrappedFile<?> wrapped ? wrapped.getFile() : body;
    if (body == null) {
      return ByteSource.of(new byte[0]);
    } else if (body instanceof Payload payload) {
      return payload.bytes();
    } else if (body instanceof byte[] bytes) {
      return ByteSource.of(bytes);
    } else if (body instanceof CharSequence text) {
      return ByteSource.of(utf8(text));
    } else if (unwrapped instanceof File file) {
      return ByteSource.of(file.toPath());
    }
    requireWritten(body);
    Workspace workspace = Workspace.of(exchange);
    try (InputStream in = exchange.getMessage().getMandatoryBody(InputStream.class)) {
      ByteSource bytes = Spool.copyOf(in, workspace.scratch());
      exchange.getMessage().setBody(workspace.payload(bytes));
      return bytes;
    } catch (InvalidPayloadException e) {
      throw new UsageException(
          "the body is a "
              + body.getClass().getName()
              + ", which has no bytes (put records:write before this step)");
    }
  }

  private static byte[] utf8(CharSequence text) {
    if (!UTF_8.newEncoder().canEncode(text)) {
      throw new DataException(
          "the text holds half of a surrogate pair, which no encoding can hold");
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Whether the body is records that no step has yet given a format. */
  public static boolean isUnwritten(@Nullable Object body) {
    return body instanceof Records || body instanceof RecordMap || body instanceof SplitParts;
  }

  /** Refuses records where bytes are needed. */
  public static void requireWritten(@Nullable Object body) {
    if (body instanceof SplitParts) {
      throw SplitParts.notYetSplit();
    }
    if (isUnwritten(body)) {
      throw new UsageException(
          "the body is still records, in no format (put records:write before this step)");
    }
  }

  /**
   * Records as they are; a map or other object as one record; a list or array as one for each item.
   */
  public static RecordSource records(@Nullable Object body) {
    if (body instanceof Records records) {
      return records.source();
    }
    if (body instanceof SplitParts) {
      throw SplitParts.notYetSplit();
    }
    if (body instanceof RecordMap map) {
      return RecordSource.of(
          new Outline(map.record().shape(), false, false), List.of(map.record()));
    }
    if (!holdsRecords(body)) {
      throw new UsageException(
          "the body is not records (put records:read before this step, or use records:convert)");
    }
    Iterable<?> items = items(requireNonNull(body));
    return TypeField.lift(
        RecordSource.of(
            Outline.UNDECLARED,
            () -> {
              Iterator<?> rest = items.iterator();
              return () -> rest.hasNext() ? JavaValues.toRecord(rest.next()) : null;
            }));
  }

  private static Iterable<?> items(Object body) {
    if (body instanceof Iterator<?> once) {
      List<Object> all = new ArrayList<>();
      once.forEachRemaining(all::add);
      return all;
    }
    if (body instanceof Object[] array) {
      return Arrays.asList(array);
    }
    return body instanceof Iterable<?> items && !(body instanceof JsonNode node && node.isObject())
        ? items
        : List.of(body);
  }

  /** Notes the class whose objects stand for the input's records, so that a split counts them. */
  public static void readAs(Exchange exchange, Class<?> type) {
    ExchangeState.of(exchange).recordClass = type;
  }

  /** Whether the body is one record, as a map or as a user's object. */
  static boolean isOneRecord(Exchange exchange) {
    Object body = exchange.getMessage().getBody();
    Class<?> type = ExchangeState.of(exchange).recordClass;
    return body instanceof RecordMap
        || (type != null
            && type.isInstance(body)
            && holdsRecords(body)
            && !(body instanceof Iterable));
  }

  /** Notes that the body was written from so many records. */
  public static void written(Exchange exchange, long records) {
    ExchangeState.of(exchange).written =
        new Written(records, exchange.getProperty(ExchangePropertyKey.SPLIT_INDEX));
  }

  /** Notes that a step has put another body in the place of what was written. */
  public static void replaced(Exchange exchange) {
    ExchangeState.of(exchange).written = null;
  }

  /** How many records the body holds, or -1 if it is just a message. */
  public static long count(Exchange exchange) throws IOException {
    Object body = exchange.getMessage().getBody();
    if (body instanceof Records records) {
      return records.count();
    }
    Written written = ExchangeState.of(exchange).written;
    if (written != null
        && Objects.equals(
            written.splitIndex(), exchange.getProperty(ExchangePropertyKey.SPLIT_INDEX))) {
      return written.records();
    }
    return body instanceof RecordMap
            || SplitBranch.of(exchange).filter(SplitBranch::isRecord).isPresent()
        ? 1
        : -1;
  }

  /** What tells this body from another. */
  public static String digest(Exchange exchange) throws IOException {
    Object body = exchange.getMessage().getBody();
    if (body instanceof Records records) {
      return RecordEncoding.sha256(records.source());
    }
    return holdsRecords(body) ? Ids.digest(String.valueOf(body)) : Ids.sha256(bytes(exchange));
  }
}
