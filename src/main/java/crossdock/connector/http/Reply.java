package crossdock.connector.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.format.ByteSource;
import crossdock.intake.RouteSpelling;
import crossdock.store.Json;
import crossdock.store.SafeNames;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** A route's result, complete before the first byte of it is sent. */
public record Reply(int status, Map<String, String> headers, ByteSource body) {
  static final int ACCEPTED = 202;

  private static final int BLOCK = 64 * 1024;

  private static final Pattern NOT_ASCII = Pattern.compile("[^ -~]");
  private static final Pattern NOT_SENT =
      Pattern.compile(
          "(?i)(camel|jms).*|content-length|transfer-encoding|connection|"
              + Headers.TARGET_FORMAT
              + "|.*[^\\w.-].*");

  /** The answer to an input that is stored, and will be worked on. */
  static Reply accepted(String receipt) {
    String address = "/receipts/" + receipt;
    String body = Json.write(new TreeMap<>(Map.of("id", receipt, "receipt", address))) + "\n";
    return new Reply(
        ACCEPTED,
        Map.of("Location", address, "Content-Type", "application/json", Headers.RECEIPT, receipt),
        ByteSource.of(body.getBytes(UTF_8)));
  }

  /** The exchange's body, with the headers that its route set and none that the client did. */
  static Reply of(Exchange exchange) throws IOException {
    Message message = exchange.getMessage();
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    HeaderPolicy.plainExcept(exchange, HeaderPolicy.foreign(exchange))
        .forEach(
            (name, value) -> {
              if (!NOT_SENT.matcher(name).matches()) {
                headers.put(
                    name,
                    ascii(
                        name.equals(Headers.NOTICE)
                            ? RouteSpelling.of(value.toString())
                            : value.toString()));
              }
            });
    InputContext.of(exchange)
        .ifPresent(input -> headers.putIfAbsent(Headers.RECEIPT, input.run().receipt()));
    String name = message.getHeader(Exchange.FILE_NAME, String.class);
    if (name != null && headers.containsKey(Headers.RECORDS)) {
      headers.putIfAbsent("Content-Disposition", attachment(name));
    }
    return new Reply(status(exchange), headers, Bodies.bytes(exchange));
  }

  /** Bytes for the client to save, and never to show. */
  public static Reply download(String name, ByteSource bytes) {
    return new Reply(
        200,
        Map.of("Content-Type", "application/octet-stream", "Content-Disposition", attachment(name)),
        bytes);
  }

  private static String attachment(String name) {
    return "attachment; filename*=UTF-8''"
        + URLEncoder.encode(SafeNames.fromSender(name), UTF_8)
            .replace("+", "%20")
            .replace("*", "%2A");
  }

  static int status(Exchange exchange) {
    return requireNonNullElse(
        exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class), 200);
  }

  /** A header's value may hold neither line ends nor, safely, anything beyond ASCII. */
  private static String ascii(String value) {
    return NOT_ASCII.matcher(value).replaceAll(other -> URLEncoder.encode(other.group(), UTF_8));
  }

  /**
   * Returns once the last block is handed to the connection or the client is gone, since a large
   * body is a file that must last until then. The server closes a connection that does not take a
   * block in time.
   */
  public void send(HttpServerResponse response) throws IOException {
    response.setStatusCode(status).headers().addAll(headers);
    long size = body.size();
    try (InputStream in = body.open()) {
      if (size <= BLOCK) {
        response.end(Buffer.buffer(in.readAllBytes()));
        return;
      }
      response.putHeader("Content-Length", Long.toString(size));
      Future<Void> previous = Future.succeededFuture();
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        Future<Void> written = response.write(Buffer.buffer(block));
        // A client that leaves before it has the answer is no failure of the input.
        if (!succeeds(previous)) {
          return;
        }
        previous = written;
      }
      response.end();
    }
  }

  private static boolean succeeds(Future<Void> write) {
    return write.map(true).otherwise(false).toCompletionStage().toCompletableFuture().join();
  }
}
