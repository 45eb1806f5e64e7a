package crossdock.camel.records;

import crossdock.format.Option;
import crossdock.format.ReservedNames;
import crossdock.record.UsageException;
import crossdock.transform.Step;
import crossdock.transform.StepResources;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.camel.CamelContext;

/**
 * Every {@code records:} operation: those that read, write, query, load and report, and each step.
 */
public final class Operations {
  private final Map<String, Entry> byName = new LinkedHashMap<>();

  private record Entry(
      Step.Description description, Function<Map<String, String>, Action> preparation) {}

  /** An operation that is not a step. */
  private record Own(String name, String help, List<Option<?>> options, Preparation preparation) {}

  private interface Preparation {
    Action prepare(Given given, Resources resources, FormatChoice formats);
  }

  private static final List<Own> OWN =
      List.of(
          new Own("read", "Reads the body, in any format, as records.", Read.OPTIONS, Read::of),
          new Own(
              "unpack",
              "Takes the files out of an archive, for a split to read each on its own.",
              Unpack.OPTIONS,
              (given, resources, formats) -> new Unpack(given, formats.converter())),
          new Own("write", "Writes the records in a format.", Write.OPTIONS, Write::of),
          new Own(
              "convert",
              "Reads the body and writes it in another format.",
              Convert.OPTIONS,
              Convert::of),
          new Own(
              "expect",
              "Refuses now the formats and options that a later write would refuse.",
              Write.OPTIONS,
              (given, resources, formats) -> new Expect(Write.of(given, resources, formats))),
          new Own(
              "validate",
              "Holds the records against a schema, and gives them its names, order and types.",
              Validate.OPTIONS,
              (given, resources, formats) -> Validate.of(given, resources)),
          new Own(
              "query",
              "Reads the rows of a query as records.",
              QueryRead.OPTIONS,
              (given, resources, formats) -> new QueryRead(given, resources, formats.context())),
          new Own(
              "load",
              "Applies the records to a table, all or none of them.",
              Load.OPTIONS,
              (given, resources, formats) -> new Load(given, resources)),
          new Own(
              "fetch",
              "Reads all the pages of an API's resource as records.",
              ApiFetch.OPTIONS,
              ApiFetch::new),
          new Own(
              "send",
              "Sends the records to an API, singly or in batches.",
              ApiSend.OPTIONS,
              ApiSend::new),
          new Own(
              "changes",
              "Gives the differences from the route's last good snapshot.",
              SnapshotChanges.OPTIONS,
              (given, resources, formats) -> new SnapshotChanges(given)),
          new Own(
              "sequence",
              "Puts the input's number from a sequence in a header.",
              SequenceHeader.OPTIONS,
              (given, resources, formats) -> new SequenceHeader(given)),
          new Own(
              "report",
              "Makes a document of the records, by a template.",
              Report.OPTIONS,
              (given, resources, formats) -> new Report(given, resources)));

  /** Whether an operation that is not a step has this name. */
  public static boolean isOperation(String name) {
    return OWN.stream().anyMatch(own -> own.name().equals(name));
  }

  /** The context gives the data formats that routes declare as beans, and other endpoints. */
  public Operations(Resources resources, CamelContext context) {
    FormatChoice formats = new FormatChoice(resources.converter(), resources.files(), context);
    for (Own own : OWN) {
      add(
          new Entry(
              new Step.Description(own.name(), own.help(), own.options()),
              texts ->
                  own.preparation()
                      .prepare(new Given(own.name(), own.options(), texts), resources, formats)));
    }
    StepResources forSteps = resources.forSteps(context);
    for (Step.Description step : resources.steps().all()) {
      add(
          new Entry(
              step,
              options -> new Apply(resources.steps().prepare(step.name(), options, forSteps))));
    }
  }

  private void add(Entry entry) {
    String name = entry.description().name();
    if (byName.put(name, entry) != null && ReservedNames.contains("step", name)) {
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
