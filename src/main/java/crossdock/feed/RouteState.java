package crossdock.feed;

import crossdock.store.Transaction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/**
 * A mark or a snapshot, as a route remembers it.
 *
 * @param version grows with each change, so that a run moves only the state that it began from
 */
public record RouteState(
    String route, String name, Type type, long version, Content content, Instant changedAt) {

  /** What is remembered. The words are stored. */
  public enum Type {
    MARK,
    SNAPSHOT
  }

  /**
   * The part of a state that a run replaces.
   *
   * @param value a mark's highest value, or a snapshot's number of rows; empty if there is none yet
   * @param detail the value that a mark's next run asks from, or the fields of a snapshot's key
   * @param file the rows read at a mark, or those of a snapshot, in {@link RecordFiles}; or empty
   */
  public record Content(String value, String detail, String file) {

    public static final Content NONE = new Content("", "", "");

    static Content of(ResultSet row) throws SQLException {
      return new Content(row.getString("value"), row.getString("detail"), row.getString("file"));
    }
  }

  static RouteState of(ResultSet row) throws SQLException {
    return new RouteState(
        row.getString("route"),
        row.getString("name"),
        Transaction.constant(row, "kind", Type.class),
        row.getLong("version"),
        Content.of(row),
        Transaction.time(row, "changed_at"));
  }
}
