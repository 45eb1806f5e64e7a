package crossdock.receipt;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one input, as the HTTP API gives it. Of files, attempts and dead letters it
 * lists at most a hundred each.
 *
 * @param faults the counts that do not add up; empty if it is balanced
 * @param attempts the tries at durable deliveries, the latest first
 */
public record Receipt(
    String id,
    ReceiptState state,
    @JsonUnwrapped Origin origin,
    Instant receivedAt,
    @Nullable Instant finishedAt,
    String error,
    @JsonUnwrapped ReceiptCounts counts,
    boolean balanced,
    List<String> faults,
    List<StoredFile> files,
    List<Attempt> attempts,
    List<String> deadLetters) {

  /** An output, or the input in its archive or among the failed. */
  public record StoredFile(String role, String path) {}
}
