package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.record.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An API's answer.
 *
 * @param call the request that it answers, after any redirects
 * @param headers the values of a repeated one stand between commas
 */
public record ApiAnswer(ApiCall call, int status, Map<String, String> headers, ByteSource body) {

  private static final int LONGEST_QUOTED = 1000;

  /** Empty if the answer has no such header. */
  String header(String name) {
    return headers.entrySet().stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .map(header -> header.getValue().strip())
        .findFirst()
        .orElse("");
  }

  boolean isSuccess() {
    return status / 100 == 2;
  }

  /** Whether the same call may succeed later. A 409 does if it says when. */
  boolean mayPass() {
    return status >= 500
        || Set.of(408, 425, 429).contains(status)
        || (status == 409 && retryAfter().isPresent());
  }

  /** The pause that {@code Retry-After} asks for, in seconds or up to a date. */
  Optional<Duration> retryAfter() {
    String text = header("Retry-After");
    if (text.matches("\\d{1,9}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(text)));
    }
    try {
      return Optional.of(
          Duration.between(
              Instant.now(), ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)));
    } catch (DateTimeParseException unreadable) {
      return Optional.empty();
    }
  }

  /** For users: {@code PUT /contacts/7 answered 422: no such country}. */
  String describe() throws IOException {
    try (InputStream in = body.open()) {
      String start = new String(in.readNBytes(LONGEST_QUOTED), UTF_8).strip();
      return "%s %s answered %d%s%s"
          .formatted(
              call.method(),
              call.target(),
              status,
              start.isEmpty() ? "" : ": " + Messages.oneLine(start),
              in.read() < 0 ? "" : "...");
    }
  }
}
