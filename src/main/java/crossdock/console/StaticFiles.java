package crossdock.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.store.Ids;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** The style sheet, script and icon. A browser keeps each, and asks only whether it has changed. */
final class StaticFiles {
  private static final Map<String, String> TYPES =
      Map.of(
          "console.css", "text/css; charset=utf-8",
          "console.js", "text/javascript; charset=utf-8",
          "icon.svg", "image/svg+xml");

  private StaticFiles() {}

  static void mount(Router router) {
    TYPES.forEach(
        (name, type) -> {
          String text = read(name);
          String tag = '"' + Ids.digest(text) + '"';
          router
              .get("/console/static/" + name)
              .handler(
                  request -> {
                    HttpServerResponse response =
                        request
                            .response()
                            .putHeader("Cache-Control", "no-cache")
                            .putHeader("ETag", tag);
                    if (tag.equals(request.request().getHeader("If-None-Match"))) {
                      response.setStatusCode(304).end();
                    } else {
                      response.putHeader("Content-Type", type).end(text);
                    }
                  });
        });
  }

  private static String read(String name) {
    try (InputStream in = requireNonNull(StaticFiles.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
