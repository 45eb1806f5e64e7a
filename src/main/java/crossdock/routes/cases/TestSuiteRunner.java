package crossdock.routes.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteResources;
import crossdock.schema.Descriptor;
import crossdock.settings.Settings;
import crossdock.transform.LookupTable;
import crossdock.transform.Lookups;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the cases in a routes folder's {@code tests}. */
public final class TestSuiteRunner {
  private static final Logger LOG = LoggerFactory.getLogger(TestSuiteRunner.class);
  private static final String FOLDER = "tests";

  private final TestEnvironment environment;

  /** The cases' settings under which the routes did not start. */
  private final Set<Map<String, String>> refused = new HashSet<>();

  public TestSuiteRunner(TestEnvironment environment) {
    this.environment = environment;
  }

  /** Runs them all, and shows each result as it comes. Having no case is itself a failure. */
  public List<TestResult> run(Consumer<TestResult> progress) throws IOException {
    List<TestResult> results = new ArrayList<>();
    Consumer<TestResult> sink = progress.andThen(results::add);
    for (Path file : files()) {
      run(FOLDER + "/" + file.getFileName(), file, sink);
    }
    if (results.isEmpty()) {
      sink.accept(
          new TestResult(
              FOLDER,
              0,
              "cases",
              List.of(
                  "there are no cases (write some in "
                      + environment.routes().resolve(FOLDER).resolve("NAME.yaml")
                      + ")"),
              Duration.ZERO));
    }
    return results;
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    Path folder = environment.routes().resolve(FOLDER);
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.#]*.{yaml,yml}")) {
        listing.forEach(files::add);
      }
    }
    Collections.sort(files);
    return files;
  }

  private void run(String fileName, Path file, Consumer<TestResult> sink) throws IOException {
    List<Descriptor> places;
    try {
      places = places(fileName, file);
    } catch (UsageException e) {
      sink.accept(
          new TestResult(fileName, e.line(), "the file", Explanation.lines(e), Duration.ZERO));
      return;
    }
    for (Descriptor place : places) {
      long start = System.nanoTime();
      List<String> failures;
      try {
        failures = failuresOf(TestCase.read(place, environment.routes()));
      } catch (IOException | RuntimeException e) {
        failures = Explanation.lines(e);
      }
      failures = failures.stream().map(environment.intake().secrets()::hide).toList();
      sink.accept(
          new TestResult(
              fileName,
              place.line(),
              name(place),
              failures,
              Duration.ofNanos(System.nanoTime() - start)));
    }
  }

  private static List<Descriptor> places(String fileName, Path file) throws IOException {
    try {
      List<Descriptor> places =
          Descriptor.parse(fileName, Files.readString(file, UTF_8)).oneOrMore();
      if (places.isEmpty()) {
        throw new UsageException("the file holds no case").at(fileName, 0);
      }
      return places;
    } catch (CharacterCodingException e) {
      throw new UsageException("a case file must be saved as UTF-8").at(fileName, 0);
    }
  }

  private static String name(Descriptor place) {
    return place.isMapping()
            && place.get("name").map(Descriptor::value).orElse(null) instanceof Scalar name
        ? Messages.oneLine(name.text())
        : "the case at line " + place.line();
  }

  private List<String> failuresOf(TestCase given) throws IOException {
    if (refused.contains(given.settings())) {
      return List.of("not run, since the routes do not start");
    }
    RecordedTraffic traffic = new RecordedTraffic(environment.data());

    try (Job job = new Job("what was sent", environment.data());
        Scratch scratch = environment.intake().newScratch()) {
      RouteEnvironment routes =
          environment.forCase(
              given.settings(),
              (declared, settings) -> lookups(given, declared, settings, traffic, job),
              new StubApi(traffic, scratch));
      CaseState state = new CaseState(given, environment.intake().stores().routeStates());
      state.supply(environment.routes(), environment.converter(), job);
      TestCaseAssertions assertions;
      try (TestCaseRunner runner =
          new TestCaseRunner(routes, environment.intake(), traffic, scratch)) {
        try {
          runner.start(environment.routeFiles());
        } catch (RuntimeException e) {
          LOG.debug("The routes did not start", e);
          String reason =
              "the routes do not start: "
                  + traffic.plain(Explanation.of(e))
                  + " (crossdock check says more)";
          refused.add(given.settings());
          return List.of(reason);
        }
        assertions = new TestCaseAssertions(given, traffic, runner::nameOf);
        assertions.prepareAnswers();
        runner.run(given);
      }
      List<String> failures = new ArrayList<>(assertions.failures(routes.resources(), job));
      failures.addAll(state.failures());
      if (!failures.isEmpty() && !traffic.droppedHeaders().isEmpty()) {
        failures.add(
            "as in the service, the route does not get these headers from a sender: "
                + String.join(", ", traffic.droppedHeaders()));
      }
      return failures.stream().map(traffic::plain).toList();
    }
  }

  /** The declared tables, with the case's rows where it gives some. No query is run. */
  private Lookups lookups(
      TestCase given, Lookups all, Settings settings, RecordedTraffic traffic, Job job) {
    for (String name : given.lookups().keySet()) {
      try {
        all.table(name);
      } catch (UsageException e) {
        throw given.place().require("lookups").require(name).locate(e);
      }
    }
    List<LookupTable> tables = new ArrayList<>();
    for (LookupTable declared : all.all()) {
      String name = declared.name();
      SuppliedRecords rows = given.lookups().get(name);
      if (rows != null) {
        tables.add(
            new LookupTable(
                name,
                visitor -> rows.open(environment.converter(), job).records().forEach(visitor)));
      } else if (RouteResources.isQueried(name, settings)) {
        tables.add(
            new LookupTable(
                name,
                visitor -> {
                  throw traffic.unsupplied(
                      "the lookup table "
                          + name
                          + " comes from a database (give its rows under lookups)");
                }));
      } else {
        tables.add(declared);
      }
    }
    return new Lookups(tables);
  }
}
