package crossdock.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Field;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What differs between databases. Others than these two get standard SQL and plain JDBC. */
enum SqlDialect {
  POSTGRESQL,
  SQLITE,
  OTHER;

  private static final int LONGEST_POSTGRESQL_NAME = 63;

  static SqlDialect of(Connection connection) throws SQLException {
    return switch (connection.getMetaData().getDatabaseProductName()) {
      case "PostgreSQL" -> POSTGRESQL;
      case "SQLite" -> SQLITE;
      default -> OTHER;
    };
  }

  String quote(String name) {
    if (name.isEmpty() || name.indexOf('\0') >= 0) {
      throw new UsageException(Messages.quote(name) + " cannot name a table or column");
    }
    if (this == POSTGRESQL && name.getBytes(UTF_8).length > LONGEST_POSTGRESQL_NAME) {
      throw new UsageException(
          "PostgreSQL would cut the name %s to %d bytes"
              .formatted(Messages.quote(name), LONGEST_POSTGRESQL_NAME));
    }
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  String quoteAll(List<String> names) {
    return names.stream().map(this::quote).collect(Collectors.joining(", "));
  }

  /** A dot parts the name of a database schema from that of a table. */
  String quoteTable(String name) {
    return Stream.of(name.split("\\.", 2)).map(this::quote).collect(Collectors.joining("."));
  }

  /** The column type that holds every value of a field as it is. */
  String columnType(Field field, boolean hasOffset) {
    boolean binary = field.format().equals("binary");
    if (this == SQLITE) {
      // Its other types turn a decimal into floating point.
      return switch (field.type()) {
        case INTEGER, YEAR -> "integer";
        case BOOLEAN -> "boolean";
        default -> binary ? "blob" : "text";
      };
    }
    return switch (field.type()) {
      case INTEGER, YEAR -> "bigint";
      case NUMBER -> "numeric";
      case BOOLEAN -> "boolean";
      case DATE -> "date";
      case TIME -> "time";
      case DATETIME -> hasOffset ? "timestamp with time zone" : "timestamp";
      case OBJECT, ARRAY, LIST, GEOJSON -> "json";
      case STRING, YEARMONTH, DURATION, GEOPOINT, ANY -> binary ? "bytea" : "text";
    };
  }

  void bind(PreparedStatement statement, int index, Value value) throws SQLException {
    if (value instanceof BytesValue bytes) {
      statement.setBytes(index, bytes.bytes());
    } else if (this == POSTGRESQL) {
      // The server reads text as the type that the place calls for, with no zone of ours between.
      statement.setObject(index, value instanceof Scalar one ? one.text() : null, Types.OTHER);
    } else if (value instanceof BooleanValue flag) {
      statement.setBoolean(index, flag.value());
    } else if (value instanceof FloatValue number) {
      statement.setDouble(index, number.value());
    } else if (value instanceof IntegerValue number && fitsLong(number.toBigDecimal())) {
      statement.setLong(index, Long.parseLong(number.text()));
    } else if (value instanceof ExactNumber number && this == OTHER) {
      statement.setBigDecimal(index, number.toBigDecimal());
    } else {
      statement.setString(index, value instanceof Scalar one ? one.text() : null);
    }
  }

  static boolean fitsLong(BigDecimal number) {
    return number.compareTo(BigDecimal.valueOf(Long.MIN_VALUE)) >= 0
        && number.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) <= 0;
  }
}
