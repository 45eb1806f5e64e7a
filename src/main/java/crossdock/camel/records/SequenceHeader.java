package crossdock.camel.records;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.feed.Polls;
import crossdock.format.Option;
import crossdock.record.UsageException;
import java.util.List;
import org.apache.camel.Exchange;

/** {@code records:sequence}: puts the input's number from a sequence in a header. */
record SequenceHeader(String name, String header, int start, int digits) implements Action {

  private static final int MOST_DIGITS = 30;
  private static final Option<String> NAME =
      Option.text("name", "The sequence, which all routes share.").required();
  private static final Option<String> HEADER =
      Option.text("header", "The header that gets the number.").required();
  private static final Option<Integer> START =
      Option.count("start", "The lowest number to give.").orElse("1");
  private static final Option<Integer> DIGITS =
      Option.count("digits", "The length to which zeros fill the number up.").orElse("0");

  static final List<Option<?>> OPTIONS = List.of(NAME, HEADER, START, DIGITS);

  SequenceHeader {
    if (name.isBlank() || header.isBlank()) {
      throw new UsageException("records:sequence needs a name and a header that are not empty");
    }
    if (start < 1 || digits > MOST_DIGITS) {
      throw new UsageException("start takes a number from 1, and digits one up to " + MOST_DIGITS);
    }
  }

  SequenceHeader(Given given) {
    this(given.get(NAME), given.get(HEADER), given.get(START), given.get(DIGITS));
  }

  @Override
  public void process(Exchange exchange) {
    long number = Polls.number(exchange, name, start);
    String text = Long.toString(number);
    HeaderPolicy.markSetByRoute(exchange, header);
    exchange
        .getMessage()
        .setHeader(
            header, digits == 0 ? number : "0".repeat(Math.max(0, digits - text.length())) + text);
  }

  @Override
  public Flow follow(Flow before) {
    return before;
  }
}
