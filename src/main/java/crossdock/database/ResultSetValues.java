package crossdock.database;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a query's rows as values, through no time zone and no rounding. */
final class ResultSetValues {
  private ResultSetValues() {}

  /** Reads one column of the current row. */
  @FunctionalInterface
  interface Cell {
    Value read(ResultSet row, int column) throws SQLException;
  }

  /** The reader for a column by the name of its type, or else by its JDBC type. */
  static Cell of(ResultSetMetaData columns, int index) throws SQLException {
    String name = columns.getColumnTypeName(index).toLowerCase(Locale.ROOT);
    return switch (name) {
      case "timestamptz" -> moment(OffsetDateTime.class, OffsetTimestampValue::new);
      case "json", "jsonb" -> text(ResultSetValues::json);
      case "money", "timetz", "bit" -> text(TextValue::of);
      default -> byType(columns.getColumnType(index));
    };
  }

  private static Cell byType(int type) {
    return switch (type) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> text(IntegerValue::new);
      case Types.NUMERIC, Types.DECIMAL -> (row, column) -> decimal(row.getObject(column));
      // By its text, so that the 0.1 of a single does not become 0.10000000149.
      case Types.REAL, Types.FLOAT, Types.DOUBLE ->
          text(digits -> new FloatValue(Double.parseDouble(digits)));
      case Types.BIT, Types.BOOLEAN -> object(Boolean.class, BooleanValue::of);
      case Types.DATE -> moment(LocalDate.class, DateValue::new);
      case Types.TIME -> moment(LocalTime.class, TimeValue::new);
      case Types.TIMESTAMP -> moment(LocalDateTime.class, TimestampValue::new);
      case Types.TIMESTAMP_WITH_TIMEZONE -> moment(OffsetDateTime.class, OffsetTimestampValue::new);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          (row, column) -> stored(row.getBytes(column), false);
      case Types.ARRAY -> (row, column) -> list(row.getArray(column));
      default -> text(TextValue::of);
    };
  }

  static Cell text(Function<String, Value> value) {
    return (row, column) -> {
      String text = row.getString(column);
      return text == null ? NullValue.NULL : value.apply(text);
    };
  }

  private static <T> Cell object(Class<T> type, Function<T, Value> value) {
    return (row, column) -> {
      T object = row.getObject(column, type);
      return object == null ? NullValue.NULL : value.apply(object);
    };
  }

  /** PostgreSQL's infinity and 24:00 arrive as the ends of Java's range. They stay text. */
  private static <T> Cell moment(Class<T> type, Function<T, Value> value) {
    Set<Object> ends =
        Set.of(
            LocalDate.MIN,
            LocalDate.MAX,
            LocalDateTime.MIN,
            LocalDateTime.MAX,
            OffsetDateTime.MIN,
            OffsetDateTime.MAX,
            LocalTime.MAX);
    return (row, column) -> {
      T object = row.getObject(column, type);
      if (object == null) {
        return NullValue.NULL;
      }
      return ends.contains(object) ? TextValue.of(row.getString(column)) : value.apply(object);
    };
  }

  private static Value decimal(@Nullable Object number) {
    return number instanceof BigDecimal exact ? DecimalValue.of(exact) : stored(number, false);
  }

  /** A value by what it is, as in SQLite, where a column's type promises nothing. */
  static Value stored(@Nullable Object cell, boolean declaredBoolean) {
    if (cell instanceof Integer || cell instanceof Long) {
      long number = ((Number) cell).longValue();
      return declaredBoolean && (number == 0 || number == 1)
          ? BooleanValue.of(number == 1)
          : IntegerValue.of(number);
    }
    if (cell instanceof Double number) {
      return new FloatValue(number);
    }
    if (cell instanceof byte[] bytes) {
      return BytesValue.of(bytes);
    }
    return cell == null ? NullValue.NULL : TextValue.of(cell.toString());
  }

  private static Value list(@Nullable Array array) throws SQLException {
    if (array == null) {
      return NullValue.NULL;
    }
    try (ResultSet items = array.getResultSet()) {
      Cell item = of(items.getMetaData(), 2);
      List<Value> values = new ArrayList<>();
      while (items.next()) {
        values.add(item.read(items, 2));
      }
      return new ListValue(values);
    }
  }

  /** JSON that no record can hold, as with a repeated key, stays text. */
  private static Value json(String text) {
    try {
      return Descriptor.parse("cell.json", text).value();
    } catch (UsageException e) {
      return TextValue.of(text);
    }
  }
}
