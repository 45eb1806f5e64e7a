package crossdock.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Locale;

/** Reads the cells of MariaDB and MySQL that their drivers would give wrongly by JDBC type. */
final class MySqlValues {
  private MySqlValues() {}

  /**
   * The reader for a column.
   *
   * @param mySqlDriver whether the driver is MySQL's rather than MariaDB's
   */
  static ResultSetValues.Cell of(ResultSetMetaData columns, int index, boolean mySqlDriver)
      throws SQLException {
    // A time may be negative or longer than a day, and a date may have zeros. Those stay text.
    ResultSetValues.Cell spelled = ResultSetValues.text(MySqlValues::moment);
    return switch (columns.getColumnType(index)) {
      // A zerofill column pads its digits.
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
          ResultSetValues.text(digits -> IntegerValue.of(new BigInteger(digits)));
      case Types.BIT, Types.BOOLEAN -> {
        boolean flag = columns.getPrecision(index) <= 1;
        yield (row, column) -> bits(row, column, flag);
      }
      case Types.REAL -> MySqlValues::single;
      case Types.DATE ->
          columns.getColumnTypeName(index).equalsIgnoreCase("year")
              ? (row, column) -> bits(row, column, false)
              : spelled;
      case Types.TIME -> mySqlDriver ? MySqlValues::timeByBytes : MySqlValues::timeByDuration;
      case Types.TIMESTAMP ->
          mySqlDriver ? spelled : (row, column) -> timestamp(row, column, spelled);
      default -> ResultSetValues.of(columns, index);
    };
  }

  private static Value moment(String text) {
    return Moments.ifSpelled(TextValue.of(text));
  }

  /** The drivers report tinyint(1) as a boolean, though it holds any small number. */
  private static Value bits(ResultSet row, int column, boolean flag) throws SQLException {
    long number = row.getLong(column);
    if (row.wasNull()) {
      return NullValue.NULL;
    }
    return flag
        ? ResultSetValues.stored(number, true)
        : new IntegerValue(Long.toUnsignedString(number));
  }

  /** By its shortest digits, so that 0.1 does not become 0.10000000149. */
  private static Value single(ResultSet row, int column) throws SQLException {
    float number = row.getFloat(column);
    return row.wasNull()
        ? NullValue.NULL
        : new FloatValue(Double.parseDouble(Float.toString(number)));
  }

  /** MariaDB's driver passes the text of a timestamp through this machine's zone. */
  private static Value timestamp(ResultSet row, int column, ResultSetValues.Cell spelled)
      throws SQLException {
    LocalDateTime timestamp = row.getObject(column, LocalDateTime.class);
    return timestamp == null ? spelled.read(row, column) : new TimestampValue(timestamp);
  }

  /** MariaDB's driver drops the leading zeros of a fraction from the text of a time. */
  private static Value timeByDuration(ResultSet row, int column) throws SQLException {
    Duration time = row.getObject(column, Duration.class);
    return time == null ? NullValue.NULL : time(time);
  }

  /** MySQL's driver miscounts a negative time, so it is read as the server sent it. */
  private static Value timeByBytes(ResultSet row, int column) throws SQLException {
    byte[] sent = row.getBytes(column);
    if (sent == null) {
      return NullValue.NULL;
    }
    if (sent.length > 0 && sent[0] > 1) {
      return moment(new String(sent, UTF_8));
    }
    // In binary: sign, days, hours, minutes, seconds, microseconds. Zeros at the end are left out.
    ByteBuffer parts = ByteBuffer.wrap(Arrays.copyOf(sent, 12)).order(ByteOrder.LITTLE_ENDIAN);
    boolean negative = parts.get() == 1;
    Duration span =
        Duration.ofDays(parts.getInt())
            .plusHours(parts.get())
            .plusMinutes(parts.get())
            .plusSeconds(parts.get())
            .plusNanos(parts.getInt() * 1000L);
    return time(negative ? span.negated() : span);
  }

  private static Value time(Duration time) {
    Duration span = time.abs();
    String withinHour = new TimeValue(LocalTime.MIDNIGHT.plus(span)).text().substring(2);
    String sign = time.isNegative() ? "-" : "";
    return moment(String.format(Locale.ROOT, "%s%02d%s", sign, span.toHours(), withinHour));
  }
}
