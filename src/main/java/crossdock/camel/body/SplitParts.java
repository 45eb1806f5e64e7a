package crossdock.camel.body;

import crossdock.convert.Stages;
import crossdock.record.UsageException;
import crossdock.store.SafeNames;
import java.util.Iterator;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/**
 * The body after {@code records:split}. Camel's {@code split} makes a message of each part, with
 * the part's records as its body and the part's name in its headers.
 */
public final class SplitParts implements Iterable<Message> {
  private static final int LONGEST_NAME = 40;

  private final List<Stages.Part> parts;
  private final Message whole;

  public SplitParts(List<Stages.Part> parts, Message whole) {
    this.parts = parts;
    this.whole = whole;
  }

  /** The refusal of parts where one stream is needed. */
  public static UsageException notYetSplit() {
    return new UsageException(
        "after records:split the body is several parts (put the next steps inside Camel's split of ${body})");
  }

  @Override
  public Iterator<Message> iterator() {
    return parts.stream().map(this::message).iterator();
  }

  private Message message(Stages.Part part) {
    String name = safe(part.name());
    Message message = whole.copy();
    message.setBody(new Records(part.records(), part.count()));
    message.setHeader(Headers.PART, name);
    message.setHeader(
        Exchange.FILE_NAME,
        Headers.text(whole, Exchange.FILE_NAME)
            .map(file -> SafeNames.marked(file, name))
            .orElse(name));
    return message;
  }

  /** A part's name is the sender's data, and users will put it into paths. */
  private static String safe(String name) {
    String plain = name.isEmpty() ? "_" : name.replaceAll("[^\\p{L}\\p{M}\\p{N}_-]", "_");
    int length = Math.min(LONGEST_NAME, plain.codePointCount(0, plain.length()));
    return plain.substring(0, plain.offsetByCodePoints(0, length));
  }

  @Override
  public String toString() {
    return "the parts of a stream of records";
  }
}
