package crossdock.camel.intake;

import com.fasterxml.jackson.core.JsonProcessingException;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.UsageException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import org.apache.camel.ExpressionEvaluationException;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoTypeConversionAvailableException;
import org.apache.camel.TypeConversionException;
import org.apache.camel.ValidationException;
import org.apache.camel.http.base.HttpOperationFailedException;

/** Which failed deliveries are worth another try, and how soon. */
public final class Retries {
  private static final Set<Integer> PASSING_REFUSALS = Set.of(408, 425, 429);

  private static final List<Class<? extends Exception>> FOR_GOOD =
      List.of(
          DataException.class,
          UsageException.class,
          InvalidPayloadException.class,
          NoTypeConversionAvailableException.class,
          TypeConversionException.class,
          ValidationException.class,
          ExpressionEvaluationException.class,
          JsonProcessingException.class);

  private Retries() {}

  /** Anything may pass, but a fault in the message or a receiver's refusal of it. */
  public static boolean mayHelp(Throwable fault) {
    return Explanation.find(fault, HttpOperationFailedException.class)
        .map(http -> http.getStatusCode() >= 500 || PASSING_REFUSALS.contains(http.getStatusCode()))
        .orElseGet(
            () -> FOR_GOOD.stream().allMatch(kind -> Explanation.find(fault, kind).isEmpty()));
  }

  /** The time that a {@code Retry-After} names, in seconds or as a date; else the epoch. */
  public static Instant notBefore(Throwable fault, Instant now) {
    return Explanation.find(fault, HttpOperationFailedException.class).stream()
        .flatMap(http -> http.getResponseHeaders().entrySet().stream())
        .filter(header -> header.getKey().equalsIgnoreCase("Retry-After"))
        .map(header -> parse(header.getValue().strip(), now))
        .findFirst()
        .orElse(Instant.EPOCH);
  }

  private static Instant parse(String retryAfter, Instant now) {
    if (retryAfter.matches("\\d{1,9}")) {
      return now.plusSeconds(Long.parseLong(retryAfter));
    }
    try {
      return ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
    } catch (DateTimeParseException unreadable) {
      return Instant.EPOCH;
    }
  }
}
