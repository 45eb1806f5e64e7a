package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Keys;
import crossdock.transform.LookupRows;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.BiFunction;

/** The functions that look beyond the record: at its place, its input and the lookup tables. */
final class ContextFunctions {
  private static final List<String> FACTS = List.of("name", "receipt");

  private ContextFunctions() {}

  static void addTo(Functions functions) {
    add(functions, "POSITION", "", (given, scope) -> position(scope));
    add(functions, "LOOKUP", "'table', key[, 'field']", ContextFunctions::lookup);
    add(functions, "HEADER", "'name'", (given, scope) -> header(given.get(0), scope));
    add(functions, "INPUT", "'name'", (given, scope) -> fact(given.get(0)));
    add(functions, "SEQUENCE", "'name'", (given, scope) -> sequence(given.get(0)));
    add(functions, "NOW", "", (given, scope) -> at -> received(at.context().input()));
  }

  private static void add(
      Functions functions,
      String name,
      String arguments,
      BiFunction<List<Term>, NameScope, Term> binding) {
    functions.addScoped(
        name,
        arguments,
        (given, scope) -> {
          if (!scope.symbols().seesInput()) {
            throw new UsageException(
                name + " works only in maps and in the steps set, filter and aggregate");
          }
          return binding.apply(given, scope);
        });
  }

  private static Term position(NameScope scope) {
    int slot =
        scope
            .position()
            .orElseThrow(() -> new UsageException("in a document, POSITION needs an $each"));
    return at -> IntegerValue.of(at.position(slot));
  }

  /** The name is fixed, so that no record can choose a header that holds a secret. */
  private static Term header(Term written, NameScope scope) {
    String name = Functions.quoted(written, "the name of a header");
    scope.symbols().useHeader(name);
    return at -> requireNonNull(at.context().headers().get(name));
  }

  private static Term fact(Term written) {
    String name = Functions.quoted(written, "the argument of INPUT");
    if (!FACTS.contains(name)) {
      throw UsageException.unknown("argument of INPUT", name, FACTS);
    }
    return at -> {
      CurrentInput input = at.context().input();
      String fact = name.equals("name") ? input.name() : input.receipt();
      return fact == null ? NullValue.NULL : TextValue.of(fact);
    };
  }

  private static Term sequence(Term written) {
    String name = Functions.quoted(written, "the name of a sequence");
    return at -> IntegerValue.of(at.context().input().sequence(name));
  }

  private static Value received(CurrentInput input) {
    return new OffsetTimestampValue(
        input.received().truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC));
  }

  private static Term lookup(List<Term> given, NameScope scope) {
    String table = Functions.quoted(given.get(0), "the table of LOOKUP");
    List<String> named =
        given.size() > 2
            ? List.of(Functions.quoted(given.get(2), "the field of LOOKUP"))
            : List.of();
    scope.symbols().useTable(table, named);
    return at -> {
      LookupRows rows = requireNonNull(at.context().tables().get(table));
      Value key = given.get(1).content(at);
      List<DataRecord> found =
          rows.index(named.isEmpty() ? rows.firstField() : named).get(Keys.of(key));
      if (found == null) {
        return NullValue.NULL;
      }
      if (found.size() > 1 && !found.stream().allMatch(found.get(0)::equals)) {
        throw Term.fault(key, "matches rows that differ in the lookup table " + table);
      }
      return found.get(0);
    };
  }
}
