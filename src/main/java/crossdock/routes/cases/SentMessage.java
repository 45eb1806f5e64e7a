package crossdock.routes.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.intake.StoredMessages;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.deadletter.StoredMessage;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Spool;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;

/**
 * A message as a destination got it.
 *
 * @param fileName empty if it has none
 * @param status that of an HTTP reply, and else 0
 */
record SentMessage(StoredMessage stored, Map<String, String> headers, String fileName, int status) {
  /** The exchange's message, in a copy that lasts as long as {@code scratch}. */
  static SentMessage of(Exchange exchange, Scratch scratch) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    exchange
        .getMessage()
        .getHeaders()
        .forEach(
            (name, value) -> {
              if (value != null) {
                headers.put(name, value.toString());
              }
            });
    StoredMessage packed = StoredMessages.pack(exchange, HeaderPolicy.foreign(exchange));
    try (InputStream in = packed.content().open()) {
      return new SentMessage(
          new StoredMessage(packed.metadata(), Spool.copyOf(in, scratch)),
          headers,
          headers.getOrDefault(Exchange.FILE_NAME, ""),
          0);
    }
  }

  /** The message without the headers that its receiver would not get. */
  SentMessage without(List<String> withheld) {
    Map<String, String> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    kept.putAll(headers);
    withheld.stream()
        .filter(name -> !name.equalsIgnoreCase(Exchange.CONTENT_TYPE))
        .forEach(kept::remove);
    return new SentMessage(stored, kept, fileName, status);
  }

  SentMessage named(String name) {
    return new SentMessage(stored, headers, name, status);
  }

  SentMessage withStatus(int newStatus) {
    return new SentMessage(stored, headers, fileName, newStatus);
  }

  String contentType() {
    return headers.getOrDefault(Exchange.CONTENT_TYPE, "");
  }

  /** Whether the body is records in no format. */
  boolean isRecords() {
    return stored.metadata().body() == MessageMetadata.Body.RECORDS
        || stored.metadata().body() == MessageMetadata.Body.RECORD;
  }

  /** The format that its {@code Content-Type} or else its name says. */
  Optional<Format> format(Formats formats) {
    return isRecords()
        ? Optional.empty()
        : formats.forMediaType(contentType()).or(() -> formats.forFileName(fileName));
  }

  ComparedRecords read(ReadRequest request, Converter converter, Job job) throws IOException {
    if (isRecords()) {
      return ComparedRecords.typed(RecordEncoding.read(stored.content()));
    }
    if (stored.content().size() == 0) {
      return ComparedRecords.typed(RecordSource.of(Outline.UNDECLARED, List.of()));
    }
    Input input = new Input(fileName, contentType(), stored.content());
    return ComparedRecords.of(converter.read(input, request, job));
  }

  /** The body as text, with each line ended by a line feed alone. */
  String text() throws IOException {
    if (isRecords()) {
      throw new UsageException("it is records in no format, so it has no text (expect records)");
    }
    Matcher charset = Pattern.compile("charset=([\\w-]+)").matcher(contentType());
    try (InputStream in = stored.content().open()) {
      return new String(
              in.readAllBytes(), charset.find() ? Charset.forName(charset.group(1)) : UTF_8)
          .replace("\r\n", "\n");
    }
  }
}
