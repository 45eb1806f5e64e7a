package crossdock.connector.http;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.Messages;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The media types in an endpoint's {@code consumes} option. An empty list takes every type. */
record ConsumedTypes(List<String> ranges) {
  static ConsumedTypes parse(@Nullable String option) {
    return new ConsumedTypes(
        Stream.of(requireNonNullElse(option, "").split(",", -1))
            .map(ConsumedTypes::bare)
            .filter(range -> !range.isEmpty())
            .toList());
  }

  /**
   * A media type without its parameters. In a URI, the plus of {@code ld+json} reads as a space.
   */
  private static String bare(String type) {
    return type.split(";", 2)[0].strip().replace(' ', '+').toLowerCase(Locale.ROOT);
  }

  /** The refusal of a request whose body has another type. */
  Optional<Problem> refusal(HttpServerRequest request) {
    boolean hasBody =
        request.headers().contains("Transfer-Encoding")
            || !requireNonNullElse(request.getHeader("Content-Length"), "0").equals("0");
    if (ranges.isEmpty() || !hasBody) {
      return Optional.empty();
    }
    String given = request.getHeader("Content-Type");
    String type = bare(requireNonNullElse(given, "application/octet-stream"));
    if (ranges.stream().anyMatch(range -> matches(range, type))) {
      return Optional.empty();
    }
    String wanted = String.join(", ", ranges);
    String detail =
        given == null
            ? "the body has no Content-Type"
            : "the Content-Type " + Messages.quote(type) + " is not taken here";
    return Optional.of(
        new Problem(415, detail + " (send " + wanted + ")").withHeader("Accept", wanted));
  }

  /** A star stands for any text. A range without a slash, such as {@code json}, is a subtype. */
  private static boolean matches(String range, String type) {
    String whole = range.contains("/") ? range : "*/" + range;
    return type.matches(
        Stream.of(whole.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
  }
}
