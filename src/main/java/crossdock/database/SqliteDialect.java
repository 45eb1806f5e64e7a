package crossdock.database;

import crossdock.database.TableColumn.ScalarCheck;
import crossdock.record.DecimalValue;
import crossdock.record.ExactNumber;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Field;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** SQLite, which holds anything in any column, but may make a number of what looks like one. */
final class SqliteDialect extends SqlDialect {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*");

  /** The digits of floating point that SQLite itself shows. */
  private static final int SURE_DIGITS = 15;

  // The driver reports a column without a type as numeric, so the declarations are read.
  private static final String COLUMNS =
      """
      select name, lower(type), "notnull" and dflt_value is null and pk = 0 and hidden = 0,
        exists (select 1 from pragma_table_list(?1) where strict)
      from pragma_table_xinfo(?1, ?2) where hidden <> 1
      """;

  SqliteDialect() {
    super("\"");
  }

  @Override
  boolean hasTransactionalDdl() {
    return true;
  }

  /** A type other than text would turn a decimal into floating point. */
  @Override
  String columnType(Field field, boolean hasOffset, int indexWidth) {
    return switch (field.type()) {
      case INTEGER, YEAR -> "integer";
      case BOOLEAN -> "boolean";
      default -> isBinary(field) ? "blob" : "text";
    };
  }

  @Override
  List<TableColumn> columns(Connection connection, String table, ResultSetMetaData selected)
      throws SQLException {
    return CatalogQuery.rows(
        connection,
        COLUMNS,
        row -> {
          String name = row.getString(1);
          ScalarCheck check = byAffinity(name, row.getString(2), row.getBoolean(4));
          return TableColumn.ofScalars(name, row.getBoolean(3), check);
        },
        DatabaseTable.ownName(table),
        DatabaseTable.schemaName(table));
  }

  private static ScalarCheck byAffinity(String column, String type, boolean strict) {
    ValueChecks checks = new ValueChecks(column, type.isEmpty() ? "untyped" : type);
    if (type.contains("int")) {
      return value -> numeric(checks, value, false);
    }
    if (type.matches(".*(char|clob|text).*")) {
      return checks::text;
    }
    if (type.contains("blob")) {
      return value -> unconverted(checks, value);
    }
    if (type.isEmpty() || (strict && type.equals("any"))) {
      return value -> unconverted(checks, value instanceof DecimalValue d ? floatIfSame(d) : value);
    }
    boolean real = type.matches(".*(real|floa|doub).*");
    return value -> numeric(checks, value, real);
  }

  private static Scalar numeric(ValueChecks checks, Scalar value, boolean real) {
    if (!(value instanceof TextValue || value instanceof ExactNumber)
        || !NUMBER.matcher(value.text()).matches()) {
      return unconverted(checks, value);
    }
    BigDecimal number = checks.number(value).toBigDecimal().stripTrailingZeros();
    if (!real && number.scale() <= 0) {
      IntegerValue whole = IntegerValue.of(number.toBigInteger());
      if (ValueChecks.fitsLong(whole)) {
        return whole;
      }
    }
    return checks.floating(value, false);
  }

  private static Scalar unconverted(ValueChecks checks, Scalar value) {
    if (value instanceof FloatValue number && Double.isNaN(number.value())) {
      throw checks.refusal(value, "would become null in");
    }
    return value instanceof TextValue ? checks.text(value) : value;
  }

  /** Floating point if that gives the same digits back, as for 1.5 but not for 1.50. */
  private static Scalar floatIfSame(DecimalValue number) {
    double nearest = Double.parseDouble(number.text());
    BigDecimal given = number.toBigDecimal();
    boolean same =
        Double.isFinite(nearest)
            && given.precision() <= SURE_DIGITS
            && BigDecimal.valueOf(nearest).toString().equals(given.toString());
    return same ? new FloatValue(nearest) : number;
  }

  @Override
  Optional<String> upsertClause(List<String> key, List<String> rest) {
    return Optional.of(onConflict(key, rest));
  }

  @Override
  int rowsPerStatement(Change change) {
    return change == Change.INSERT ? ROWS_IN_AN_INSERT : 1;
  }

  /** A number that neither of SQLite's kinds holds is bound as its digits. */
  @Override
  void bind(PreparedStatement statement, int index, Value value) throws SQLException {
    if (value instanceof ExactNumber number
        && !(number instanceof IntegerValue whole && ValueChecks.fitsLong(whole))) {
      statement.setString(index, number.text());
    } else {
      super.bind(statement, index, value);
    }
  }

  @Override
  ResultSetValues.Cell cell(ResultSetMetaData columns, int index) throws SQLException {
    boolean flag = columns.getColumnTypeName(index).toLowerCase(Locale.ROOT).startsWith("bool");
    return (row, column) -> ResultSetValues.stored(row.getObject(column), flag);
  }
}
