package crossdock.receipt;

import com.fasterxml.jackson.annotation.JsonProperty;
import crossdock.store.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/**
 * One try at delivering an outbox message.
 *
 * @param number from 1
 * @param error empty if it was delivered
 * @param notBefore the earliest time for the next try, where the receiver asked for a pause
 */
public record Attempt(
    @JsonProperty("parcel") String outboxMessage,
    int number,
    String queue,
    Instant madeAt,
    String error,
    Instant notBefore) {
  public static Attempt of(ResultSet row) throws SQLException {
    return new Attempt(
        row.getString("parcel"),
        row.getInt("number"),
        row.getString("queue"),
        Transaction.time(row, "made_at"),
        row.getString("error"),
        Transaction.time(row, "not_before"));
  }
}
