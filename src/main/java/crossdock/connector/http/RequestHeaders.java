package crossdock.connector.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.connector.IncomingHeaders;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.record.Messages;
import crossdock.store.SafeNames;
import io.vertx.ext.web.RoutingContext;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * A request's headers, query and path parameters as a message's headers, as far as a sender may set
 * them.
 */
final class RequestHeaders {
  private static final Pattern TRANSPORT =
      Pattern.compile(
          "(?i)host|connection|keep-alive|content-(length|encoding|type)|transfer-encoding|expect|te|upgrade|http2-settings|accept-encoding");

  /** The query parameters that stand for a header. */
  private static final Map<String, String> SHORT_NAMES =
      Map.of("to", Headers.TARGET_FORMAT, "from", Headers.SOURCE_FORMAT, "name", Headers.FILE_NAME);

  private RequestHeaders() {}

  static boolean isFromSender(String name) {
    return !TRANSPORT.matcher(name).matches() && HeaderPolicy.senderMaySet(name);
  }

  static StoredMessage of(RoutingContext request, Upload upload, ByteSource body) {
    IncomingHeaders headers = new IncomingHeaders();
    String uploaded = SafeNames.fromSender(requireNonNullElse(upload.fileName(), ""));
    headers.fact(Exchange.FILE_NAME, uploaded.isEmpty() ? null : uploaded);
    BiConsumer<String, String> admit =
        (name, value) -> {
          if (isFromSender(name)) {
            headers.header(name, value);
          }
        };
    request.request().headers().forEach(admit);
    for (Map.Entry<String, String> parameter : query(request.request().query())) {
      admit.accept(parameter.getKey(), parameter.getValue());
      admit.accept(
          SHORT_NAMES.getOrDefault(parameter.getKey(), parameter.getKey()), parameter.getValue());
    }
    request.pathParams().forEach(admit);
    headers.property(Exchange.HTTP_METHOD, request.request().method().name());
    headers.property(Exchange.HTTP_PATH, request.normalizedPath());
    headers.fact(Exchange.CONTENT_TYPE, upload.contentType());
    return headers.with(MessageMetadata.Body.BYTES, body);
  }

  /**
   * Parsed here since Vert.x also splits at a semicolon, which is a likely value of {@code
   * in.delimiter}.
   */
  private static List<Map.Entry<String, String>> query(@Nullable String query) {
    List<Map.Entry<String, String>> parameters = new ArrayList<>();
    for (String pair : requireNonNullElse(query, "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!parts[0].isEmpty()) {
        parameters.add(Map.entry(decoded(parts[0]), parts.length > 1 ? decoded(parts[1]) : ""));
      }
    }
    return parameters;
  }

  private static String decoded(String text) {
    try {
      // A request line's bytes arrive as Latin-1, and clients such as curl send UTF-8 unescaped.
      return URLDecoder.decode(
          new String(text.getBytes(StandardCharsets.ISO_8859_1), UTF_8), UTF_8);
    } catch (IllegalArgumentException e) {
      throw new Problem(
          400, "the query holds a broken escape in " + Messages.quote(text) + " (write % as %25)");
    }
  }
}
