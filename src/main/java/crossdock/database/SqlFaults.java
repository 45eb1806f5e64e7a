package crossdock.database;

import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.record.UsageException;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;

/** Tells whose fault an {@link SQLException} is, since that decides whether to try again. */
final class SqlFaults {
  // Classes of SQLSTATE: cardinality, bad value, constraint, trigger, check option, size, raised.
  private static final Set<String> DATA_STATES = Set.of("21", "22", "23", "27", "44", "54", "P0");
  private static final Set<String> USAGE_STATES = Set.of("07", "0A", "3F", "42");
  private static final String NO_PRIVILEGE = "42501";
  private static final int SQLITE_ERROR = 1;
  private static final int SQLITE_CONSTRAINT = 19;
  // Too big, constraint, mismatch.
  private static final Set<Integer> SQLITE_DATA_CODES = Set.of(18, SQLITE_CONSTRAINT, 20);

  private SqlFaults() {}

  /** A connection. Any failure to get one may pass, a wrong password among them. */
  static Connection connect(DataSource database) throws IOException {
    try {
      return database.getConnection();
    } catch (SQLException e) {
      SQLException cause = e.getCause() instanceof SQLException inner ? inner : e;
      throw new OutageException("the database cannot be reached: " + words(cause));
    }
  }

  static boolean isOfData(SQLException e) {
    String state = e.getSQLState();
    return state == null
        ? SQLITE_DATA_CODES.contains(e.getErrorCode())
        : DATA_STATES.stream().anyMatch(state::startsWith);
  }

  static boolean isOfConstraint(SQLException e) {
    String state = e.getSQLState();
    return state == null ? e.getErrorCode() == SQLITE_CONSTRAINT : state.startsWith("23");
  }

  static boolean isOfUsage(SQLException e) {
    String state = e.getSQLState();
    return state == null
        ? e.getErrorCode() == SQLITE_ERROR
        : USAGE_STATES.stream().anyMatch(state::startsWith) && !state.equals(NO_PRIVILEGE);
  }

  /** Throws what trying again cannot cure, and returns what it may. */
  static IOException sort(SQLException e) {
    if (isOfData(e)) {
      throw refusal(e);
    }
    if (isOfUsage(e)) {
      throw new UsageException("the database refuses the statement: " + words(e));
    }
    return passing(e);
  }

  static DataException refusal(SQLException e) {
    return new DataException("the database refuses it: " + words(e), e);
  }

  static IOException passing(SQLException e) {
    return new OutageException("the database failed: " + words(e));
  }

  /** The database's own words, without the statement that a batch wraps around them. */
  private static String words(SQLException e) {
    SQLException telling =
        e instanceof BatchUpdateException && e.getNextException() != null
            ? e.getNextException()
            : e;
    return String.valueOf(telling.getMessage())
        .replaceFirst("^ERROR: ", "")
        .replaceAll("\\s+", " ");
  }
}
