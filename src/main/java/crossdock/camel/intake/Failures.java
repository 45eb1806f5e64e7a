package crossdock.camel.intake;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import crossdock.convert.Explanation;
import crossdock.deadletter.FailureDetails;
import crossdock.intake.Failure;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQExceptionType;
import org.apache.camel.ExpressionEvaluationException;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoTypeConversionAvailableException;
import org.apache.camel.TypeConversionException;
import org.apache.camel.ValidationException;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.support.processor.validation.SchemaValidationException;

/** Classifies the faults that Camel and its components throw. */
public final class Failures {
  private static final int LONGEST_RESPONSE = 64 * 1024;

  private static final int MOST_SCHEMA_FAULTS = 10;
  private static final int CONFLICT = 409;
  private static final Set<Integer> TRANSIENT_STATUSES = Set.of(408, 425, 429);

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

  /** Faults of the message itself. */
  private static final List<Class<? extends Exception>> OF_THE_MESSAGE =
      List.of(
          InvalidPayloadException.class,
          NoTypeConversionAvailableException.class,
          TypeConversionException.class,
          ValidationException.class,
          ExpressionEvaluationException.class,
          JsonProcessingException.class);

  private Failures() {}

  /** The failure that a fault is. Secrets are not yet masked: see {@link Intake#diagnose}. */
  public static Failure classify(Throwable fault) {
    Failure plain = Failure.of(fault);
    if (plain.kind().makesInputWait()) {
      return plain;
    }
    if (Explanation.find(fault, ActiveMQException.class)
        .filter(broker -> BROKER_AWAY.contains(broker.getType()))
        .isPresent()) {
      return Failure.of(
          Failure.Kind.UNAVAILABLE, "the broker is not there: " + Explanation.of(fault), fault);
    }
    if (Explanation.find(fault, RejectedExecutionException.class).isPresent()) {
      return routeStopped(fault);
    }
    Optional<HttpOperationFailedException> answer =
        Explanation.find(fault, HttpOperationFailedException.class);
    if (answer.isPresent()) {
      return ofHttp(answer.get(), fault);
    }
    Optional<SchemaValidationException> invalid =
        Explanation.find(fault, SchemaValidationException.class);
    if (invalid.isPresent()) {
      return ofSchema(invalid.get(), fault);
    }
    boolean ofMessage =
        OF_THE_MESSAGE.stream().anyMatch(type -> Explanation.find(fault, type).isPresent());
    return ofMessage && !plain.kind().isPermanent() ? plain.as(Failure.Kind.REFUSED) : plain;
  }

  static Failure routeStopped(Throwable fault) {
    return Failure.of(Failure.Kind.UNAVAILABLE, "a route is stopped or being replaced", fault);
  }

  private static Failure ofHttp(HttpOperationFailedException answer, Throwable fault) {
    int status = answer.getStatusCode();
    String response = requireNonNullElse(answer.getResponseBody(), "");
    FailureDetails details =
        new FailureDetails(
            EndpointNames.of(answer.getUri())
                + " answered "
                + status
                + (response.isBlank() ? "" : " with " + Messages.quote(response.strip())),
            Position.UNKNOWN,
            // The dots let Secrets find a secret that is cut short.
            response.length() > LONGEST_RESPONSE
                ? response.substring(0, LONGEST_RESPONSE) + "..."
                : response);
    Optional<Instant> retryAfter =
        answer.getResponseHeaders().entrySet().stream()
            .filter(header -> header.getKey().equalsIgnoreCase("Retry-After"))
            .map(header -> RetryAfter.parse(header.getValue(), Instant.now()))
            .findFirst();
    boolean mayPass =
        status >= 500
            || TRANSIENT_STATUSES.contains(status)
            || (status == CONFLICT && retryAfter.isPresent());
    return new Failure(
        mayPass ? Failure.Kind.TRANSIENT : Failure.Kind.REFUSED,
        details,
        fault,
        retryAfter.orElse(Instant.EPOCH));
  }

  /** Camel's own message lists the validator's class and objects. */
  private static Failure ofSchema(SchemaValidationException invalid, Throwable fault) {
    List<DataException> faults =
        Stream.of(invalid.getErrors(), invalid.getFatalErrors())
            .filter(Objects::nonNull)
            .flatMap(List::stream)
            .limit(MOST_SCHEMA_FAULTS)
            .map(
                each ->
                    new DataException(String.valueOf(each.getMessage()), fault)
                        .at(
                            each.getLineNumber() > 0
                                ? Position.line(each.getLineNumber())
                                : Position.UNKNOWN))
            .toList();
    return Failure.of(
        faults.isEmpty()
            ? new DataException("the document does not match its XML schema", fault)
            : DataException.all(faults));
  }
}
