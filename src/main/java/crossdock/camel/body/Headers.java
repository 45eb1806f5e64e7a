package crossdock.camel.body;

import java.util.List;
import java.util.Optional;
import org.apache.camel.Message;

/** The headers that Crossdock reads and sets. Each name is valid in HTTP and in JMS. */
public final class Headers {
  public static final String SOURCE_FORMAT = "sourceFormat";
  public static final String TARGET_FORMAT = "targetFormat";
  public static final String FIELDS = "fields";
  public static final String READ_OPTION = "in.";
  public static final String WRITE_OPTION = "out.";

  /** A file's name, on a queue. In a route it is Camel's {@code CamelFileName}. */
  public static final String FILE_NAME = "fileName";

  public static final String RECEIPT = "CrossdockReceipt";
  public static final String RECORDS = "CrossdockRecords";
  public static final String REJECTS = "CrossdockRejects";
  public static final String PART = "CrossdockPart";
  public static final String ENTRY = "CrossdockEntry";
  public static final String NOTICE = "CrossdockNotice";
  public static final String ERROR = "CrossdockError";

  /** Marks an input that has no body because it deletes its key. It is read as no records. */
  public static final String TOMBSTONE = "CrossdockTombstone";

  public static final String IDEMPOTENCY_KEY = "Idempotency-Key";

  private Headers() {}

  /** A header's text, unless it is missing or blank. */
  public static Optional<String> text(Message message, String name) {
    return Optional.ofNullable(message.getHeader(name, String.class))
        .filter(value -> !value.isBlank());
  }

  /** Removes the headers with a prefix. Camel's own way compiles a pattern for each header. */
  public static void removeAll(Message message, String prefix) {
    for (String name : List.copyOf(message.getHeaders().keySet())) {
      if (name.regionMatches(true, 0, prefix, 0, prefix.length())) {
        message.removeHeader(name);
      }
    }
  }
}
