package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.delivery.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Calls the HTTP API of the service on this machine. A problem that it answers with is thrown. */
final class ServiceClient {
  private final String port;
  private final HttpClient http =
      HttpClient.newBuilder().connectTimeout(Duration.ofSeconds(10)).build();

  ServiceClient(String port) {
    this.port = port;
  }

  JsonNode json(String method, String path) throws IOException, InterruptedException {
    try (InputStream body = open(method, path)) {
      return Json.read(new String(body.readAllBytes(), UTF_8), JsonNode.class);
    }
  }

  InputStream open(String method, String path) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build();
    HttpResponse<InputStream> response;
    try {
      response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException e) {
      throw new IOException(
          "no service answers on port "
              + port
              + " (start one with 'crossdock run', or give its --port)");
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
