package crossdock.camel.records;

import crossdock.format.Option;
import crossdock.record.UsageException;
import crossdock.transform.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.camel.CamelContext;

/** Every {@code records:} operation: those that read, write, query and load, and each step. */
public final class Operations {
  private final Map<String, Entry> byName = new LinkedHashMap<>();

  private record Entry(
      Step.Description description, Function<Map<String, String>, Action> preparation) {}

  /** The context gives the data formats that routes declare as beans, and other endpoints. */
  public Operations(Resources resources, CamelContext context) {
    FormatChoice formats = new FormatChoice(resources.converter(), resources.routes(), context);
    add(
        "read",
        "Reads the body, in any format, as records.",
        Read.OPTIONS,
        given -> Read.of(given, resources, formats));
    add(
        "write",
        "Writes the records in a format.",
        Write.OPTIONS,
        given -> Write.of(given, resources, formats));
    add(
        "convert",
        "Reads the body and writes it in another format.",
        Convert.OPTIONS,
        given -> Convert.of(given, resources, formats));
    add(
        "expect",
        "Refuses now the formats and options that a later write would refuse.",
        Write.OPTIONS,
        given -> new Expect(Write.of(given, resources, formats)));
    add(
        "validate",
        "Holds the records against a schema, and gives them its names, order and types.",
        Validate.OPTIONS,
        given -> Validate.of(given, resources));
    add(
        "query",
        "Reads the rows of a query as records.",
        QueryRead.OPTIONS,
        given -> new QueryRead(given, resources, context));
    add(
        "load",
        "Applies the records to a table, all or none of them.",
        Load.OPTIONS,
        given -> new Load(given, resources));
    for (Step.Description step : resources.steps().all()) {
      add(
          new Entry(
              step,
              options ->
                  new Apply(resources.steps().prepare(step.name(), options, resources.lookups()))));
    }
  }

  private void add(
      String name, String help, List<Option<?>> options, Function<Given, Action> preparation) {
    add(
        new Entry(
            new Step.Description(name, help, options),
            texts -> preparation.apply(new Given(name, options, texts))));
  }

  private void add(Entry entry) {
    String name = entry.description().name();
    if (byName.putIfAbsent(name, entry) != null) {
      throw new UsageException("a step may not be named " + name + ", since an operation is");
    }
  }

  /** An option named like {@code in.KEY} stands for all whose names start like it. */
  public List<Step.Description> all() {
    return byName.values().stream().map(Entry::description).toList();
  }

  /**
   * Checks a URI's options, compiles its expressions and reads its schema. It connects to nothing
   * and changes nothing.
   *
   * @throws UsageException for whatever is wrong with it
   */
  public Action prepare(RecordsUri uri) {
    Entry entry = byName.get(uri.operation());
    if (entry == null) {
      throw UsageException.unknown("records operation", uri.operation(), byName.keySet());
    }
    return entry.preparation().apply(uri.options());
  }
}
