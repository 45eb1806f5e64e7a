package crossdock.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.database.TableColumn.ScalarCheck;
import crossdock.database.TableColumn.ValueCheck;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Scalar;
import crossdock.record.TimestampValue;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the columns of a table of MariaDB or MySQL from their declarations, since the drivers
 * describe them in part only. The checks cover what a strict session still changes.
 */
final class MySqlColumns {
  private static final Pattern DECLARATION =
      Pattern.compile("(\\w+)(?:\\((\\d+)(?:,(\\d+))?\\))?.*", Pattern.DOTALL);
  private static final Pattern MEMBER = Pattern.compile("'((?:[^']|'')*+)'");
  private static final Pattern LONG_TIME =
      Pattern.compile("-?\\d{2,3}:[0-5]\\d:[0-5]\\d(?:\\.(\\d*?)0*)?");
  private static final int FIRST_YEAR = 1901;
  private static final String SESSION_IS_UTC =
      """
      select if(@@session.time_zone = 'SYSTEM', @@system_time_zone, @@session.time_zone)
        in ('UTC', '+00:00')
      """;

  private final ValueChecks checks;
  private final String declaration;
  private final String type;
  private final int size;
  private final int scale;

  private MySqlColumns(String name, String declaration) {
    this.declaration = declaration;
    Matcher parts = DECLARATION.matcher(declaration);
    boolean parsed = parts.matches();
    type = parsed ? parts.group(1).toLowerCase(Locale.ROOT) : declaration;
    size = parsed && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 0;
    scale = parsed && parts.group(3) != null ? Integer.parseInt(parts.group(3)) : -1;
    checks = new ValueChecks(name, type);
  }

  static List<TableColumn> of(Connection connection, String quotedTable) throws SQLException {
    boolean utc = CatalogQuery.rows(connection, SESSION_IS_UTC, row -> row.getBoolean(1)).get(0);
    return CatalogQuery.rows(connection, "show columns from " + quotedTable, row -> of(row, utc));
  }

  private static TableColumn of(ResultSet row, boolean utc) throws SQLException {
    String name = row.getString("Field");
    boolean notNull = row.getString("Null").equals("NO");
    boolean required =
        notNull && row.getString("Default") == null && row.getString("Extra").isEmpty();
    MySqlColumns declared = new MySqlColumns(name, row.getString("Type"));
    TableColumn column = TableColumn.ofScalars(name, required, declared.check(utc));
    if (!notNull || !declared.type.equals("timestamp")) {
      return column;
    }
    ValueCheck withoutNull =
        value -> {
          if (value == NullValue.NULL) {
            throw new DataException(
                "null would become the current time in the timestamp column " + name);
          }
          return column.check().apply(value);
        };
    return new TableColumn(name, required, withoutNull, null);
  }

  private ScalarCheck check(boolean utc) {
    return switch (type) {
      case "tinyint", "smallint", "mediumint", "int", "bigint" -> this::integer;
      case "bit" -> this::bits;
      case "year" -> this::year;
      case "decimal" -> value -> checks.decimal(finite(value), Math.max(scale, 0));
      case "float", "double" -> this::floating;
      case "date" -> value -> checks.moment(value, Kind.DATE, 0);
      case "time" -> this::time;
      case "datetime" -> value -> checks.moment(value, Kind.TIMESTAMP, size);
      case "timestamp" -> value -> checks.moment(utc ? inUtc(value) : value, Kind.TIMESTAMP, size);
      case "char", "varchar" -> value -> checks.sized(value, size);
      case "tinytext" -> value -> uncut(value, (1 << 8) - 1);
      case "text" -> value -> uncut(value, (1 << 16) - 1);
      case "mediumtext" -> value -> uncut(value, (1 << 24) - 1);
      case "binary" -> this::unpadded;
      case "varbinary", "tinyblob", "blob", "mediumblob", "longblob" -> checks::bytes;
      case "enum", "set" -> members();
      case "json" -> value -> JsonChecks.withFloatingNumbers(checks, value);
      default -> value -> value instanceof BytesValue ? value : checks.text(value);
    };
  }

  /** The type boolean is a name for tinyint(1). */
  private Scalar integer(Scalar value) {
    if (value instanceof IntegerValue) {
      return value;
    }
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "true" -> IntegerValue.of(1);
      case "false" -> IntegerValue.of(0);
      default -> checks.whole(finite(value));
    };
  }

  private Scalar bits(Scalar value) {
    Scalar number = integer(value);
    if (number.text().startsWith("-")) {
      throw checks.refusal(value, "would lose its sign in");
    }
    return number;
  }

  private Scalar year(Scalar value) {
    Scalar year = checks.whole(value);
    BigInteger number = new BigInteger(year.text());
    if (number.signum() != 0 && number.compareTo(BigInteger.valueOf(FIRST_YEAR)) < 0) {
      throw checks.refusal(value, "is before " + FIRST_YEAR + ", the first year of");
    }
    return year;
  }

  private Scalar finite(Scalar value) {
    if (value instanceof FloatValue number && !Double.isFinite(number.value())) {
      throw checks.refusal(value, "is not a finite number, so it does not fit");
    }
    return value;
  }

  private Scalar floating(Scalar value) {
    if (scale >= 0) {
      checks.decimal(value, scale);
    }
    return checks.floating(finite(value), type.equals("float"));
  }

  /** The type holds spans of time too, such as 36:00:00. */
  private Scalar time(Scalar value) {
    Matcher span = LONG_TIME.matcher(value.text());
    if (!span.matches()) {
      return checks.moment(value, Kind.TIME, size);
    }
    if (span.group(1) != null && span.group(1).length() > size) {
      throw checks.rounded(value);
    }
    return value;
  }

  private static Scalar inUtc(Scalar value) {
    return Moments.ifSpelled(value) instanceof OffsetTimestampValue instant
        ? new TimestampValue(
            instant.value().withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime())
        : value;
  }

  /** The server refuses text that is too long, unless only white space is cut. */
  private Scalar uncut(Scalar value, int mostBytes) {
    String text = value.text();
    if (text.length() > mostBytes / 4
        && Character.isWhitespace(text.charAt(text.length() - 1))
        && text.getBytes(UTF_8).length > mostBytes) {
      throw checks.refusal(value, "is longer than the " + mostBytes + " bytes of");
    }
    return checks.text(value);
  }

  private Scalar unpadded(Scalar value) {
    if (value instanceof BytesValue bytes && bytes.size() < size) {
      throw checks.refusal(value, "would be padded with zeros to the " + size + " bytes of");
    }
    return checks.bytes(value);
  }

  /** The server would take a number for a member's position, and ignore case and accents. */
  private ScalarCheck members() {
    Set<String> members =
        MEMBER
            .matcher(declaration)
            .results()
            .map(member -> member.group(1).replace("''", "'").replace("\\\\", "\\"))
            .collect(Collectors.toSet());
    return value -> {
      String text = value.text();
      boolean known =
          type.equals("set")
              ? text.isEmpty() || members.containsAll(List.of(text.split(",", -1)))
              : members.contains(text);
      if (!known) {
        throw checks.refusal(value, "is not among the values of");
      }
      return checks.text(value);
    };
  }
}
