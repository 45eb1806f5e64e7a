package crossdock.deadletter;

import crossdock.store.Json;
import crossdock.store.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An input or a delivery that failed for good.
 *
 * @param queue the durable destination whose delivery failed, or null if the route did
 * @param place where in the input the fault lies, if that is known
 * @param line the same as a line's number, or 0
 * @param response the body of a receiver's refusal
 */
public record DeadLetter(
    String id,
    String receipt,
    String route,
    @Nullable String queue,
    String name,
    String reason,
    String place,
    long line,
    String response,
    MessageMetadata metadata,
    long size,
    Instant diedAt) {

  static DeadLetter of(ResultSet row) throws SQLException {
    return new DeadLetter(
        row.getString("id"),
        row.getString("receipt"),
        row.getString("route"),
        row.getString("queue"),
        row.getString("name"),
        row.getString("reason"),
        row.getString("place"),
        row.getLong("line"),
        row.getString("response"),
        Json.read(row.getString("label"), MessageMetadata.class),
        row.getLong("size"),
        Transaction.time(row, "died_at"));
  }

  public void add(Transaction transaction) throws SQLException {
    transaction.update(
        "add-dead-letter",
        id,
        receipt,
        route,
        queue,
        name,
        reason,
        place,
        line,
        response,
        Json.write(metadata),
        size,
        diedAt);
  }
}
