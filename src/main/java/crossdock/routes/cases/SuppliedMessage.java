package crossdock.routes.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Headers;
import crossdock.convert.Explanation;
import crossdock.format.ByteSource;
import crossdock.record.Messages;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message that a case supplies: its input, or an endpoint's answer.
 *
 * @param file the body, unless that is {@code text} or there is none
 */
record SuppliedMessage(@Nullable Path file, @Nullable String text, Map<String, String> headers) {
  static SuppliedMessage read(Descriptor place, Path routes) {
    if (place.get("input").isPresent() && place.get("text").isPresent()) {
      throw place.require("text").mistake("give input (a file) or text, not both");
    }
    Map<String, String> headers = TestCase.members(place, "headers", Descriptor::text);
    place.get("fileName").ifPresent(name -> headers.put(Headers.FILE_NAME, name.text()));
    return new SuppliedMessage(
        place.get("input").map(name -> file(name, routes)).orElse(null),
        place.get("text").map(Descriptor::text).orElse(null),
        headers);
  }

  /** The file that a case names, from the routes folder. */
  static Path file(Descriptor name, Path routes) {
    Path file = routes.resolve(name.text());
    if (Files.isRegularFile(file)) {
      return file;
    }
    try (Stream<Path> all = Files.walk(routes, 3)) {
      List<String> known =
          all.filter(Files::isRegularFile)
              .map(each -> routes.relativize(each).toString())
              .sorted()
              .toList();
      String nearest =
          known.stream()
              .filter(each -> each.endsWith("/" + file.getFileName()))
              .findFirst()
              .map(each -> ": did you mean " + Messages.quote(each) + "?")
              .orElseGet(() -> Messages.suggestion(name.text(), known));
      throw name.mistake("the routes folder has no file " + Messages.quote(name.text()) + nearest);
    } catch (IOException | UncheckedIOException e) {
      throw name.mistake(Explanation.of(e));
    }
  }

  boolean hasBody() {
    return file != null || text != null;
  }

  ByteSource bytes() {
    return file != null
        ? ByteSource.of(file)
        : ByteSource.of(requireNonNullElse(text, "").getBytes(UTF_8));
  }
}
