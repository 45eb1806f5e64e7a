package crossdock.camel.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.support.ExchangeHelper;
import org.apache.camel.support.SimpleTypeConverter;
import org.jspecify.annotations.Nullable;

/** How Crossdock's bodies become text, as in {@code ${body}} and {@code convertBodyTo}. */
public final class BodyText {
  private BodyText() {}

  public static void install(CamelContext context) {
    context
        .getTypeConverterRegistry()
        .addTypeConverter(
            String.class,
            Payload.class,
            new SimpleTypeConverter(
                false, (type, exchange, body) -> whole((Payload) body, exchange)));
    for (Class<?> unwritten : List.of(Records.class, SplitParts.class)) {
      context
          .getTypeConverterRegistry()
          .addTypeConverter(
              String.class,
              unwritten,
              new SimpleTypeConverter(false, (type, exchange, body) -> describe(body, exchange)));
    }
  }

  /** From its start, however often it has been read. */
  private static String whole(Payload payload, @Nullable Exchange exchange) throws IOException {
    try (InputStream in = payload.bytes().open()) {
      return new String(
          in.readAllBytes(), exchange == null ? UTF_8 : ExchangeHelper.getCharset(exchange));
    }
  }

  /**
   * A log may say that the body is records. Anywhere else those words would take the data's place.
   */
  private static String describe(Object records, @Nullable Exchange exchange) {
    String step = exchange == null ? null : exchange.getExchangeExtension().getHistoryNodeLabel();
    if (step != null && !step.matches("(?s)(to\\[)?log\\b.*")) {
      Bodies.requireWritten(records);
    }
    return records.toString();
  }
}
