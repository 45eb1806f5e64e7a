package crossdock.database;

import crossdock.format.document.JsonValues;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Kind;
import crossdock.record.Messages;
import crossdock.record.Moments;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A column of a table, which refuses a value that the database would round, cut or reinterpret
 * without a word.
 */
final class TableColumn {
  private static final Pattern NUMBER_TO_SQLITE =
      Pattern.compile("\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*");
  private static final int MOST_SCALE = 1000;

  private final String name;
  private final String typeName;
  private final int size;
  private final int scale;
  private final UnaryOperator<Scalar> fitting;

  TableColumn(ResultSetMetaData columns, int index, SqlDialect dialect) throws SQLException {
    name = columns.getColumnName(index);
    typeName = columns.getColumnTypeName(index).toLowerCase(Locale.ROOT);
    size = columns.getPrecision(index);
    // PostgreSQL's driver gives a negative scale as eleven bits without a sign.
    int given = columns.getScale(index);
    scale = given > MOST_SCALE ? given - 2048 : given;
    fitting = dialect == SqlDialect.SQLITE ? byAffinity() : byType(columns.getColumnType(index));
  }

  String name() {
    return name;
  }

  /** The value as it must be bound. A list or a nested record becomes JSON text. */
  Value fit(Value value) {
    if (value == NullValue.NULL) {
      return value;
    }
    return fitting.apply(
        value instanceof Scalar scalar ? scalar : TextValue.of(JsonValues.toText(value)));
  }

  private UnaryOperator<Scalar> byType(int type) {
    return switch (typeName) {
      case "timestamptz" -> value -> moment(value, Kind.OFFSET_TIMESTAMP);
      case "money" -> value -> decimal(value, 2);
      case "timetz", "bit" -> this::text;
      default ->
          switch (type) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> this::whole;
            case Types.NUMERIC, Types.DECIMAL ->
                value -> decimal(value, size == 0 ? Integer.MAX_VALUE : scale);
            case Types.REAL -> value -> floating(value, true);
            case Types.FLOAT, Types.DOUBLE -> value -> floating(value, false);
            case Types.DATE -> value -> moment(value, Kind.DATE);
            case Types.TIME -> value -> moment(value, Kind.TIME);
            case Types.TIMESTAMP -> value -> moment(value, Kind.TIMESTAMP);
            case Types.TIMESTAMP_WITH_TIMEZONE -> value -> moment(value, Kind.OFFSET_TIMESTAMP);
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> this::bytes;
            case Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR -> this::sized;
            case Types.BIT, Types.BOOLEAN -> value -> value;
            default -> this::text;
          };
    };
  }

  /** SQLite holds anything in any column, but makes a number of what looks like one. */
  private UnaryOperator<Scalar> byAffinity() {
    boolean whole = typeName.contains("int");
    if (!whole && typeName.matches(".*(char|clob|text).*")) {
      return this::text;
    }
    boolean keepsText = !whole && typeName.contains("blob");
    boolean real = !whole && typeName.matches(".*(real|floa|doub).*");
    return value -> {
      if (value instanceof FloatValue number && Double.isNaN(number.value())) {
        throw refusal(value, "would become null in");
      }
      if (value instanceof TextValue || value instanceof ExactNumber) {
        if (keepsText || !NUMBER_TO_SQLITE.matcher(value.text()).matches()) {
          return value instanceof TextValue ? text(value) : value;
        }
        BigDecimal number = number(value).toBigDecimal().stripTrailingZeros();
        return !real && number.scale() <= 0 && SqlDialect.fitsLong(number)
            ? IntegerValue.of(number.longValue())
            : floating(value, false);
      }
      return value;
    };
  }

  private Scalar text(Scalar value) {
    String text = value.text();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isHighSurrogate(text.charAt(i))
          && i + 1 < text.length()
          && Character.isLowSurrogate(text.charAt(i + 1))) {
        i++;
      } else if (Character.isSurrogate(text.charAt(i))) {
        throw refusal(value, "holds half a character, which would become ? in");
      }
    }
    return value instanceof TextValue ? value : TextValue.of(text);
  }

  private Scalar sized(Scalar value) {
    String text = value.text();
    if (size > 0 && text.length() > size && text.codePointCount(0, text.length()) > size) {
      throw refusal(value, "is longer than the " + size + " characters of");
    }
    return text(value);
  }

  private Scalar bytes(Scalar value) {
    if (value instanceof BytesValue) {
      return value;
    }
    throw refusal(value, "is not bytes, so it does not fit")
        .advise("declare it with format: binary");
  }

  /** Text must spell the number plainly. Whether 017 is seventeen is for a schema to say. */
  private ExactNumber number(Scalar value) {
    ExactNumber number = ExactNumber.parse(value.text());
    if (number == null) {
      throw untyped(value, "is not a plain number, so it does not fit");
    }
    return number;
  }

  private Scalar whole(Scalar value) {
    if (value instanceof IntegerValue) {
      return value;
    }
    return IntegerValue.of(number(decimal(number(value), 0)).toBigDecimal().toBigInteger());
  }

  private Scalar decimal(Scalar value, int places) {
    if (value instanceof FloatValue special && !Double.isFinite(special.value())) {
      return value;
    }
    ExactNumber number = number(value);
    if (places < Integer.MAX_VALUE) {
      BigDecimal exact = number.toBigDecimal().stripTrailingZeros();
      if (exact.signum() != 0 && exact.scale() > places) {
        throw rounded(value);
      }
    }
    return number;
  }

  private Scalar floating(Scalar value, boolean single) {
    if (value instanceof FloatValue given
        && (!single || !Double.isFinite(given.value()) || (float) given.value() == given.value())) {
      return value;
    }
    BigDecimal number = number(value).toBigDecimal();
    double nearest = single ? number.floatValue() : number.doubleValue();
    if (!Double.isFinite(nearest)) {
      throw rounded(value);
    }
    String shortest = single ? Float.toString((float) nearest) : Double.toString(nearest);
    // The JDK now and then spells a digit more than is needed.
    MathContext sure = new MathContext(single ? 6 : 15);
    if (new BigDecimal(shortest).compareTo(number) != 0
        && new BigDecimal(nearest).round(sure).compareTo(number) != 0) {
      throw rounded(value);
    }
    return new FloatValue(nearest);
  }

  private Scalar moment(Scalar given, Kind kind) {
    Value value = given instanceof TextValue text ? Moments.ifSpelled(text) : given;
    if (kind == Kind.TIMESTAMP && value instanceof DateValue date) {
      return new TimestampValue(date.value().atStartOfDay());
    }
    if (!(value instanceof Scalar moment) || value instanceof TextValue) {
      throw untyped(given, "is not a date or time in ISO form, so it does not fit");
    }
    if (value.kind() != kind) {
      throw refusal(given, "is of the kind " + value.kind().label() + ", so it does not fit");
    }
    String fraction = moment.text().indexOf('.') < 0 ? "" : moment.text().split("\\.", 2)[1];
    if (!fraction.isEmpty() && fraction.split("\\D", 2)[0].length() > scale) {
      throw rounded(given);
    }
    return moment;
  }

  private DataException rounded(Scalar value) {
    return refusal(value, "would be rounded in")
        .advise("round it in the route, or widen the column");
  }

  private DataException untyped(Scalar value, String complaint) {
    return refusal(value, complaint).advise("a schema can declare how it is written");
  }

  private DataException refusal(Scalar value, String complaint) {
    return new DataException(
        "%s %s the %s column %s"
            .formatted(Messages.quote(value.text()), complaint, typeName, name));
  }
}
