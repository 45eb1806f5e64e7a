package crossdock.routes.cases;

import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Converter;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * What a stub does in place of a real endpoint's answer.
 *
 * @param status that of an HTTP call
 * @param error why the endpoint cannot be reached, if it is to fail
 */
record StubAnswer(
    SuppliedMessage content, @Nullable SuppliedRecords rows, int status, @Nullable String error) {
  /** Accepts the message, with an empty answer. */
  static final StubAnswer TAKEN =
      new StubAnswer(new SuppliedMessage(null, null, Map.of()), null, 200, null);

  private static final List<String> KEYS =
      List.of("input", "text", "records", "headers", "status", "error");

  static List<StubAnswer> readAll(Descriptor place, Path routes) {
    if (place.oneOrMore().isEmpty()) {
      throw place.mistake("this list holds no answer");
    }
    return place.oneOrMore().stream().map(each -> read(each, routes)).toList();
  }

  private static StubAnswer read(Descriptor place, Path routes) {
    place.allowOnly("key of an answer", KEYS);
    SuppliedMessage content = SuppliedMessage.read(place, routes);
    if (content.hasBody() && place.get("records").isPresent()) {
      throw place
          .require("records")
          .mistake("an answer is records, input or text, not two of them");
    }
    return new StubAnswer(
        content,
        place.get("records").map(rows -> SuppliedRecords.read(rows, routes)).orElse(null),
        place.get("status").map(Descriptor::count).orElse(TAKEN.status),
        place.get("error").map(Descriptor::text).orElse(null));
  }

  /** Sets the answer's headers on the message, and its body if it has one. */
  void give(Exchange exchange, Converter converter) throws IOException {
    if (error != null) {
      throw new IOException(error);
    }
    Workspace workspace = Workspace.of(exchange);
    exchange.getMessage().getHeaders().putAll(content.headers());
    if (rows != null) {
      exchange
          .getMessage()
          .setBody(new Records(rows.open(converter, workspace.job(exchange)).records()));
    } else if (content.hasBody()) {
      exchange.getMessage().setBody(workspace.payload(content.bytes()));
    }
  }
}
