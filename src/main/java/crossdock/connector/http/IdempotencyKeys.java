package crossdock.connector.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.body.Headers;
import crossdock.format.ByteSource;
import crossdock.intake.InboundMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Claims;
import crossdock.store.Ids;
import crossdock.store.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.spi.Resource;
import org.jspecify.annotations.Nullable;

/**
 * Makes the claim of a request that has an {@code Idempotency-Key}. A key belongs to its route and
 * its sender. Its fingerprint covers the body, the URI, and the headers that can change the result:
 * those that Crossdock's steps read, and those that a route file names. Any other may differ from
 * try to try.
 */
final class IdempotencyKeys {
  private static final Pattern READ_BY_STEPS =
      Pattern.compile(
          "(?is)(in|out)\\..*|accept|"
              + String.join(
                  "|",
                  Exchange.CONTENT_TYPE,
                  Exchange.HTTP_METHOD,
                  Exchange.FILE_NAME,
                  Headers.SOURCE_FORMAT,
                  Headers.TARGET_FORMAT,
                  Headers.FIELDS));

  /**
   * Those that clients and proxies set anew for each try, even if a route logs or forwards them.
   */
  private static final Pattern OF_ONE_TRY =
      Pattern.compile(
          "(?i)date|via|user-agent|(x-)?forwarded.*|x-real-ip|trace(parent|state)|baggage|(x-)?b3.*"
              + "|x-amzn-trace-id|(x-)?(request|correlation)-id");

  /**
   * As in {@code ${header.A}}, {@code headers['A']}, {@code header: A} or {@code
   * forwardHeaders=A,B}.
   */
  private static final Pattern HEADER_REFERENCE =
      Pattern.compile(
          "(?i)header(?:s|As)?\\W++(?:(?:expression|name|get)\\W++)?([\\w-]++(?:, ?[\\w-]++)*+)");

  private final CamelContext camel;
  private final Claims claims;
  private List<Route> routes = List.of();
  private Set<String> namedByRoutes = Set.of();

  IdempotencyKeys(CamelContext camel, Claims claims) {
    this.camel = camel;
    this.claims = claims;
  }

  /**
   * A request with a key.
   *
   * @param rawBody as it came, before its {@code Content-Encoding} was undone
   */
  record KeyedRequest(String route, String sender, String key, String uri, ByteSource rawBody) {}

  Claim claimOf(KeyedRequest request, InboundMessage message) throws IOException {
    // Version 2 of the store kept keys without their senders. They match until their receipts
    // expire.
    String oldKey = "http " + Ids.digest(request.route() + " " + request.key());
    if (claims.isHeld(oldKey)) {
      return new Claim(oldKey, Ids.sha256(request.rawBody()) + " " + Ids.digest(request.uri()));
    }
    return new Claim(
        "request "
            + Ids.digest(Json.write(List.of(request.route(), request.sender(), request.key()))),
        message.digest()
            + " "
            + Ids.digest(Json.write(List.of(request.uri(), decisiveHeaders(message)))));
  }

  private Map<String, Object> decisiveHeaders(InboundMessage message) throws IOException {
    Set<String> named = namedByRoutes();
    Map<String, Object> decisive = new TreeMap<>();
    for (Map.Entry<String, Object> header : message.content().metadata().headers().entrySet()) {
      String name = header.getKey().toLowerCase(Locale.ROOT);
      if (READ_BY_STEPS.matcher(name).matches()
          || (named.contains(name) && !OF_ONE_TRY.matcher(name).matches())) {
        decisive.put(name, header.getValue());
      }
    }
    return decisive;
  }

  /** Every route counts, since a request can reach any of them. */
  private synchronized Set<String> namedByRoutes() throws IOException {
    List<Route> running = camel.getRoutes();
    if (!running.equals(routes)) {
      Set<String> names = new HashSet<>();
      for (Resource file : running.stream().map(Route::getSourceResource).distinct().toList()) {
        Matcher reference = HEADER_REFERENCE.matcher(text(file));
        while (reference.find()) {
          names.addAll(List.of(reference.group(1).toLowerCase(Locale.ROOT).split(", ?", -1)));
        }
      }
      namedByRoutes = names;
      routes = running;
    }
    return namedByRoutes;
  }

  private static String text(@Nullable Resource file) throws IOException {
    if (file == null || !file.exists()) {
      return "";
    }
    try (InputStream in = file.getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
