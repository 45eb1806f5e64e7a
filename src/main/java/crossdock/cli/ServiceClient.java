package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.convert.Explanation;
import crossdock.service.access.Login;
import crossdock.service.access.PinnedCertificate;
import crossdock.store.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Base64;

/** Calls the HTTP API of the service on this machine. A problem that it answers with is thrown. */
final class ServiceClient {
  private static final String SAME_SETTINGS =
      "give this command the service's --routes and environment";

  private final ClientConfig approach;
  private final int port;
  private final HttpClient http;

  ServiceClient(ClientConfig approach, int port) throws IOException {
    this.approach = approach;
    this.port = port;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10));
    X509Certificate certificate = approach.certificate();
    http =
        (certificate == null ? builder : builder.sslContext(PinnedCertificate.context(certificate)))
            .build();
  }

  JsonNode json(String method, String path) throws IOException, InterruptedException {
    try (InputStream body = open(method, path)) {
      return Json.read(new String(body.readAllBytes(), UTF_8), JsonNode.class);
    }
  }

  InputStream open(String method, String path) throws IOException, InterruptedException {
    return open(method, path, HttpRequest.BodyPublishers.noBody());
  }

  InputStream open(String method, String path, HttpRequest.BodyPublisher content)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(approach.url(port) + path)).method(method, content);
    Login operator = approach.operator();
    if (operator != null) {
      byte[] pair = (operator.name() + ":" + operator.password()).getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    HttpResponse<InputStream> response;
    try {
      response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException e) {
      throw new IOException(
          "no service answers on port "
              + port
              + " (start one with 'crossdock run', or give its --port)");
    } catch (IOException e) {
      throw new IOException(
          "cannot call %s: %s (%s)"
              .formatted(approach.url(port), Explanation.of(e), SAME_SETTINGS));
    }
    if (response.statusCode() == 401) {
      response.body().close();
      throw new IOException(
          (operator == null
                  ? "the service needs a login, and there is no crossdock.operator.NAME.password"
                  : "the service does not take the password of the " + operator)
              + " ("
              + SAME_SETTINGS
              + ")");
    }
    if (response.statusCode() < 300) {
      return response.body();
    }
    try (InputStream body = response.body()) {
      if (!response
          .headers()
          .firstValue("Content-Type")
          .orElse("")
          .equals("application/problem+json")) {
        throw new IOException(
            "what answers on port "
                + port
                + " is not Crossdock (status "
                + response.statusCode()
                + ")");
      }
      throw new IOException(
          Json.read(new String(body.readAllBytes(), UTF_8), JsonNode.class)
              .path("detail")
              .asText());
    }
  }
}
