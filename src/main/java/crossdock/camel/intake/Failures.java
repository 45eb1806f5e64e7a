package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import crossdock.convert.Explanation;
import crossdock.deadletter.FailureDetails;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.RejectedExecutionException;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQExceptionType;
import org.apache.camel.Exchange;
import org.apache.camel.component.direct.DirectConsumerNotAvailableException;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.util.URISupport;

/** Judges and words what went wrong in a route. */
public final class Failures {
  private static final int LONGEST_RESPONSE = 64 * 1024;

  private static final Set<ActiveMQExceptionType> BROKER_AWAY =
      EnumSet.of(
          ActiveMQExceptionType.NOT_CONNECTED,
          ActiveMQExceptionType.CONNECTION_TIMEDOUT,
          ActiveMQExceptionType.DISCONNECTED,
          ActiveMQExceptionType.UNBLOCKED,
          ActiveMQExceptionType.OBJECT_CLOSED,
          ActiveMQExceptionType.IO_ERROR,
          ActiveMQExceptionType.ADDRESS_FULL,
          ActiveMQExceptionType.SESSION_CREATION_REJECTED);

  private static final Pattern TABLE_OPTION = Pattern.compile("(?<=[?&])(database|table)=[^&]*");

  private static final Pattern CREDENTIALS = Pattern.compile("(?<=//|^s?ftps?:)[^/]*@");
  private static final Pattern ESCAPE = Pattern.compile("%([2-7]\\p{XDigit})");
  private static final Pattern SCHEME = Pattern.compile("^(?!https?:)([\\w-]+)://");

  private Failures() {}

  /**
   * The fault as a failure of Crossdock's own means, if it is one rather than the input's or a
   * receiver's.
   */
  public static Optional<UnavailableException> unavailable(Throwable fault) {
    for (Throwable cause : Explanation.chain(fault)) {
      if (cause instanceof UnavailableException unavailable) {
        return Optional.of(unavailable);
      }
      if (cause instanceof ActiveMQException broker && BROKER_AWAY.contains(broker.getType())) {
        return Optional.of(
            new UnavailableException("the broker is not there: " + Explanation.of(fault), fault));
      }
      // Java gives no other sign of ENOSPC and EDQUOT than the system's words.
      if (cause instanceof IOException
          && String.valueOf(cause.getMessage())
              .matches(
                  "(?is).*(No space left on device|quota exceeded|not enough space on the disk).*")) {
        return Optional.of(UnavailableException.diskFull("a disk is full"));
      }
      if (cause instanceof RejectedExecutionException
          || (cause instanceof DirectConsumerNotAvailableException missing
              && willReturn(missing))) {
        return Optional.of(new UnavailableException("a route is stopped or being replaced", fault));
      }
    }
    return Optional.empty();
  }

  /** Whether a route has that source at all, which one named by a sender's header may not. */
  private static boolean willReturn(DirectConsumerNotAvailableException missing) {
    Exchange exchange = missing.getExchange();
    return exchange != null
        && exchange.getContext().getRoutes().stream()
            .map(route -> URISupport.stripQuery(route.getEndpoint().getEndpointUri()))
            .anyMatch(
                source ->
                    Pattern.compile(Pattern.quote(source) + "(?![\\w-])")
                        .matcher(String.valueOf(missing.getMessage()))
                        .find());
  }

  public static FailureDetails describe(Throwable fault) {
    Optional<HttpOperationFailedException> refusal =
        Explanation.find(fault, HttpOperationFailedException.class);
    if (refusal.isPresent()) {
      HttpOperationFailedException http = refusal.get();
      String response = requireNonNullElse(http.getResponseBody(), "");
      return new FailureDetails(
          endpointName(http.getUri())
              + " answered "
              + http.getStatusCode()
              + (response.isBlank() ? "" : " with " + Messages.quote(response.strip())),
          Position.UNKNOWN,
          response.substring(0, Math.min(response.length(), LONGEST_RESPONSE)));
    }
    Position position =
        Explanation.find(fault, DataException.class)
            .map(DataException::position)
            .orElse(Position.UNKNOWN);
    String reason =
        Explanation.find(fault, UnavailableException.class)
            .map(Throwable::getMessage)
            .orElseGet(() -> String.join("\n", Explanation.lines(fault)));
    return new FailureDetails(forRoutes(reason), position, "");
  }

  /**
   * Spells the options in a message as a route or a request does, rather than as the command line.
   */
  public static String forRoutes(String message) {
    if (!message.contains("--")) {
      return message;
    }
    return message
        .replace("--rejects FILE", "rejects=ENDPOINT")
        .replace("--max-rejects", "maxRejects")
        .replaceAll("--(in|out) (?=\\w+=)", "$1.")
        .replaceAll("(?<=\\s)--(from|to|schema|fields)\\b ?(?=[A-Za-z)])", "$1=");
  }

  /** An endpoint's URI without its credentials, and without options but those that name a table. */
  public static String endpointName(String uri) {
    StringJoiner table = new StringJoiner("&", "?", "").setEmptyValue("");
    if (uri.startsWith("records:")) {
      TABLE_OPTION.matcher(uri).results().map(MatchResult::group).sorted().forEach(table::add);
    }
    String plain = CREDENTIALS.matcher(URISupport.stripQuery(uri)).replaceFirst("");
    if (plain.startsWith("file:")) {
      // Camel escapes the spaces and signs in a folder's name.
      plain =
          ESCAPE
              .matcher(plain)
              .replaceAll(
                  sign ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(sign.group(1), 16))));
    }
    return SCHEME.matcher(plain).replaceFirst("$1:") + table;
  }
}
