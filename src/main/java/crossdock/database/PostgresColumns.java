package crossdock.database;

import static java.util.Objects.requireNonNull;

import crossdock.database.TableColumn.ScalarCheck;
import crossdock.database.TableColumn.ValueCheck;
import crossdock.record.ListValue;
import crossdock.record.TextValue;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns of a PostgreSQL table from the catalog. A domain, array, range or composite
 * type gets the checks of the types that it is made of.
 */
final class PostgresColumns {
  private static final String TYPES =
      """
      select s.name, s.required, t.oid, s.modifier, t.typname, t.typdelim,
        case when t.typtype = 'b' and t.typinput = 'array_in'::regproc then 'a'
          else t.typtype::text end,
        t.typnamespace = 'pg_catalog'::regnamespace, t.typrelid::regclass::text,
        format_type(t.oid, s.modifier), format_type(t.oid, -1)
      from (%s) s (position, name, type, modifier, required) join pg_type t on t.oid = s.type
      order by s.position
      """;
  private static final String ATTRIBUTES =
      """
      select attnum, attname, atttypid, atttypmod,
        attnotnull and not atthasdef and attidentity = ''
      from pg_attribute where attrelid = ?::text::regclass and attnum > 0 and not attisdropped
      """;
  private static final String DOMAIN_BASE =
      "select 1, ''::text, typbasetype, typtypmod, false from pg_type where oid = ?::oid";
  private static final String ARRAY_ELEMENT =
      "select 1, ''::text, typelem, ?::int, false from pg_type where oid = ?::oid";
  private static final String RANGE_BOUND =
      "select 1, ''::text, rngsubtype, -1, false from pg_range where rngtypid = ?::oid";
  private static final String MULTIRANGE_BOUND =
      "select 1, ''::text, rngsubtype, -1, false from pg_range where rngmultitypid = ?::oid";
  private static final Set<String> TEXT_TYPES = Set.of("varchar", "bpchar", "name", "char");
  private static final Set<String> SPECIAL_NUMBERS = Set.of("NaN", "Infinity", "-Infinity");

  private final Connection connection;

  /**
   * A type where it is used.
   *
   * @param kind pg_type's typtype, or {@code a} for an array
   * @param modifier what stands in brackets after the type's name, encoded; -1 for nothing
   * @param declared the type in SQL
   * @param unmodified the type in SQL without its modifier
   */
  private record TypeUse(
      String attribute,
      boolean required,
      long oid,
      int modifier,
      String name,
      char delimiter,
      char kind,
      boolean builtIn,
      String relation,
      String declared,
      String unmodified) {}

  /** What the server must be asked about a type's values, from least to most. */
  private enum Doubt {
    NONE,
    MODIFIER,
    ANY_PART
  }

  /** How to check one type. A domain's {@code type} is its base. */
  private record TypeCheck(TypeUse type, ValueCheck check, Doubt doubt) {
    /** Checks a part of a literal, which is sent as it was written. */
    void checkPart(@Nullable String part) {
      if (part == null || type.name().equals("bytea")) {
        return;
      }
      if (TEXT_TYPES.contains(type.name())) {
        requireNonNull(check.apply(TextValue.of(part)));
      } else if (!SPECIAL_NUMBERS.contains(part.strip())) {
        requireNonNull(check.apply(TextValue.of(part.strip())));
      }
    }
  }

  PostgresColumns(Connection connection) {
    this.connection = connection;
  }

  List<TableColumn> of(String quotedTable) throws SQLException {
    List<TableColumn> columns = new ArrayList<>();
    for (TypeUse use : types(ATTRIBUTES, quotedTable)) {
      ValueChecks checks = new ValueChecks(use.attribute(), label(use));
      TypeCheck resolved = resolve(use, checks);
      TypeUse type = resolved.type();
      PostgresRoundTrip trip = new PostgresRoundTrip(connection, type.declared(), checks);
      TableColumn.ServerCheck serverCheck =
          switch (resolved.doubt()) {
            case NONE -> null;
            case MODIFIER -> texts -> trip.changedByModifier(texts, type.unmodified());
            case ANY_PART -> trip::withIgnoredParts;
          };
      columns.add(new TableColumn(use.attribute(), use.required(), resolved.check(), serverCheck));
    }
    return columns;
  }

  private static String label(TypeUse type) {
    return type.kind() == 'a' ? type.declared() : type.name();
  }

  private List<TypeUse> types(String source, Object... parameters) throws SQLException {
    return CatalogQuery.rows(
        connection,
        TYPES.formatted(source),
        row ->
            new TypeUse(
                row.getString(1),
                row.getBoolean(2),
                row.getLong(3),
                row.getInt(4),
                row.getString(5),
                row.getString(6).charAt(0),
                row.getString(7).charAt(0),
                row.getBoolean(8),
                row.getString(9),
                row.getString(10),
                row.getString(11)),
        parameters);
  }

  private TypeCheck resolve(TypeUse type, ValueChecks checks) throws SQLException {
    return switch (type.kind()) {
      case 'd' -> resolve(types(DOMAIN_BASE, type.oid()).get(0), checks);
      case 'a' -> array(type, checks);
      case 'r' -> range(type, RANGE_BOUND, checks);
      case 'm' -> range(type, MULTIRANGE_BOUND, checks);
      case 'c' -> composite(type, checks);
      case 'e' -> scalar(type, checks::text, Doubt.NONE);
      default -> base(type, checks);
    };
  }

  private static TypeCheck base(TypeUse type, ValueChecks checks) {
    Optional<ScalarCheck> known =
        type.builtIn() || type.name().equals("citext")
            ? new PostgresBaseTypes(checks, type.modifier()).check(type.name())
            : Optional.empty();
    if (known.isEmpty()) {
      return scalar(type, checks::text, Doubt.ANY_PART);
    }
    boolean limitedInterval = type.name().equals("interval") && type.modifier() >= 0;
    return scalar(type, known.get(), limitedInterval ? Doubt.MODIFIER : Doubt.NONE);
  }

  private static TypeCheck scalar(TypeUse type, ScalarCheck check, Doubt doubt) {
    return new TypeCheck(type, TableColumn.forAnyValue(check), doubt);
  }

  private TypeCheck array(TypeUse type, ValueChecks checks) throws SQLException {
    TypeUse declared = types(ARRAY_ELEMENT, type.modifier(), type.oid()).get(0);
    TypeCheck element = resolve(declared, checks);
    char delimiter = declared.delimiter();
    // A list within the list is a further dimension, unless an element can hold it.
    boolean holdsLists =
        element.type().kind() == 'a' || Set.of("json", "jsonb").contains(element.type().name());
    ValueCheck literal =
        TableColumn.forAnyValue(
            value -> {
              PostgresLiterals.elements(value.text(), delimiter).forEach(element::checkPart);
              return checks.text(value);
            });
    return new TypeCheck(
        type,
        value ->
            value instanceof ListValue list
                ? TextValue.of(PostgresLiterals.array(list, delimiter, holdsLists, element.check()))
                : literal.apply(value),
        declared.kind() == 'd' ? nested(element.doubt()) : element.doubt());
  }

  private TypeCheck range(TypeUse type, String source, ValueChecks checks) throws SQLException {
    TypeCheck bound = resolve(types(source, type.oid()).get(0), checks);
    return scalar(
        type,
        value -> {
          PostgresLiterals.fields(value.text(), true).forEach(bound::checkPart);
          return checks.text(value);
        },
        nested(bound.doubt()));
  }

  private TypeCheck composite(TypeUse type, ValueChecks checks) throws SQLException {
    List<TypeCheck> fields = new ArrayList<>();
    for (TypeUse field : types(ATTRIBUTES, type.relation())) {
      fields.add(resolve(field, checks));
    }
    boolean sure = fields.stream().allMatch(field -> field.doubt() == Doubt.NONE);
    return scalar(
        type,
        value -> {
          List<@Nullable String> parts = PostgresLiterals.fields(value.text(), false);
          for (int i = 0; i < Math.min(parts.size(), fields.size()); i++) {
            fields.get(i).checkPart(parts.get(i));
          }
          return checks.text(value);
        },
        sure ? Doubt.NONE : Doubt.ANY_PART);
  }

  /** A cast cannot leave out a modifier that lies inside another type. */
  private static Doubt nested(Doubt inner) {
    return inner == Doubt.NONE ? inner : Doubt.ANY_PART;
  }
}
