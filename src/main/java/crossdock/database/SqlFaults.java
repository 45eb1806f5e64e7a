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
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Tells whose fault an {@link SQLException} is, since that decides whether to try again. */
final class SqlFaults {
  // Classes of SQLSTATE: cardinality, bad value, constraint, trigger, check option, signal, size,
  // raised.
  private static final Set<String> DATA_STATES =
      Set.of("21", "22", "23", "27", "44", "45", "54", "P0");
  private static final Set<String> USAGE_STATES = Set.of("07", "0A", "3D", "3F", "42");
  // Connection, rollback, resources, lock not had, shutdown, system.
  private static final Set<String> SERVER_STATES = Set.of("08", "40", "53", "55P03", "57P", "58");
  private static final String NO_PRIVILEGE = "42501";
  private static final String NO_SCHEMA = "3F000";
  private static final String INTERNAL_ERROR = "XX000";

  // MariaDB and MySQL give many faults one of these states, and tell them apart by their codes.
  private static final Set<String> MYSQL_GENERAL_STATES = Set.of("HY000", "01000", "42000");
  // Cut, no default (two), bad value, check option, no partition, check, character set (four).
  private static final Set<Integer> MYSQL_DATA_CODES =
      Set.of(1265, 1364, 1423, 1366, 1369, 1526, 3819, 1267, 1300, 3854, 3988);
  // No table, misplaced aggregate, not updatable, not insertable, cannot be prepared, a value for a
  // generated column (two).
  private static final Set<Integer> MYSQL_USAGE_CODES =
      Set.of(1096, 1111, 1288, 1471, 1295, 1906, 3105);
  // Denied for a database, a table, a column, an operation, a routine.
  private static final Set<Integer> MYSQL_RIGHTS_CODES = Set.of(1044, 1142, 1143, 1227, 1370);
  // Too many connections, a user's quota, too many prepared statements.
  private static final Set<Integer> MYSQL_LIMIT_CODES = Set.of(1203, 1226, 1461);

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
        : hasState(e, DATA_STATES) || hasMySqlCode(e, MYSQL_DATA_CODES);
  }

  /** Whether an insert of values that are not null broke a constraint, as a duplicate key does. */
  static boolean isOfDuplicate(SQLException e) {
    String state = e.getSQLState();
    return state == null ? e.getErrorCode() == SQLITE_CONSTRAINT : state.startsWith("23");
  }

  static boolean isOfUsage(SQLException e) {
    if (e.getSQLState() == null) {
      return e.getErrorCode() == SQLITE_ERROR;
    }
    return hasMySqlCode(e, MYSQL_USAGE_CODES)
        || (hasState(e, USAGE_STATES) && !isOfRights(e) && !hasMySqlCode(e, MYSQL_LIMIT_CODES));
  }

  /** Whether a cast refused its value. Some types report that as a syntax or internal error. */
  static boolean isOfCast(SQLException e) {
    return isOfData(e) || isOfUsage(e) || INTERNAL_ERROR.equals(e.getSQLState());
  }

  static boolean isOfRights(SQLException e) {
    return NO_PRIVILEGE.equals(e.getSQLState()) || hasMySqlCode(e, MYSQL_RIGHTS_CODES);
  }

  /** PostgreSQL reports a schema that the user may not use as missing. */
  static boolean isOfMissingSchema(SQLException e) {
    return NO_SCHEMA.equals(e.getSQLState());
  }

  /**
   * Whether the server or the connection failed, so that another statement would fare no better.
   */
  static boolean isOfServer(SQLException e) {
    return hasState(e, SERVER_STATES);
  }

  private static boolean hasState(SQLException e, Set<String> prefixes) {
    String state = e.getSQLState();
    return state != null && prefixes.stream().anyMatch(state::startsWith);
  }

  private static boolean hasMySqlCode(SQLException e, Set<Integer> codes) {
    return hasState(e, MYSQL_GENERAL_STATES) && codes.contains(e.getErrorCode());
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
  static String words(SQLException e) {
    SQLException telling =
        e instanceof BatchUpdateException && e.getNextException() != null
            ? e.getNextException()
            : e;
    String words = String.valueOf(telling.getMessage());
    if (telling instanceof PSQLException postgres && postgres.getServerErrorMessage() != null) {
      words = words(postgres.getServerErrorMessage());
    }
    return words.replaceAll("\\s+", " ");
  }

  private static String words(ServerErrorMessage error) {
    return error.getMessage()
        + (error.getDetail() == null ? "" : " Detail: " + error.getDetail())
        + (error.getHint() == null ? "" : " Hint: " + error.getHint())
        + (error.getPosition() == 0 ? "" : " Position: " + error.getPosition())
        + (error.getWhere() == null ? "" : " Where: " + error.getWhere());
  }
}
