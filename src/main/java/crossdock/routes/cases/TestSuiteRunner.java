package crossdock.routes.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.records.Resources;
import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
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

  private final TestEnvironment bench;

  /** The cases' settings under which the routes did not start. */
  private final Set<Map<String, String>> refused = new HashSet<>();

  public TestSuiteRunner(TestEnvironment bench) {
    this.bench = bench;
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
                      + bench.routes().resolve(FOLDER).resolve("NAME.yaml")
                      + ")"),
              Duration.ZERO));
    }
    return results;
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    Path folder = bench.routes().resolve(FOLDER);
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
        failures = judge(TestCase.read(place, bench.routes()));
      } catch (IOException | RuntimeException e) {
        failures = Explanation.lines(e);
      }
      failures = failures.stream().map(bench.intake().secrets()::hide).toList();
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
    } catch (UsageException e) {
      if (e.reason().equals("a key must be a plain name")) {
        throw new UsageException("put a name or value that starts with {{ in quotes")
            .at(fileName, e.line());
      }
      throw e;
    }
  }

  private static String name(Descriptor place) {
    return place.isMapping()
            && place.get("name").map(Descriptor::value).orElse(null) instanceof Scalar name
        ? Messages.oneLine(name.text())
        : "the case at line " + place.line();
  }

  private List<String> judge(TestCase given) throws IOException {
    if (refused.contains(given.settings())) {
      return List.of("not run, since the routes do not start");
    }
    RecordedTraffic traffic = new RecordedTraffic(bench.data());
    TestEnvironment.Setup setup = bench.setUp(given.settings());
    try (Job job = new Job("what was sent", bench.data());
        Scratch scratch = bench.intake().newScratch()) {
      Resources resources = setup.resources().apply(lookups(given, setup, traffic, job));
      TestCaseAssertions verdict;
      try (TestCaseRunner trial =
          new TestCaseRunner(setup, resources, bench.intake(), traffic, scratch)) {
        try {
          trial.start();
        } catch (RuntimeException e) {
          LOG.debug("The routes did not start", e);
          String reason =
              "the routes do not start: "
                  + traffic.plain(Explanation.of(e))
                  + " (crossdock check says more)";
          refused.add(given.settings());
          return List.of(reason);
        }
        verdict = new TestCaseAssertions(given, traffic, trial::nameOf);
        verdict.prepareAnswers();
        trial.run(given);
      }
      return verdict.failures(resources, job).stream().map(traffic::plain).toList();
    }
  }

  /** The declared tables, with the case's rows in place of any, and never a query's. */
  private Lookups lookups(
      TestCase given, TestEnvironment.Setup setup, RecordedTraffic traffic, Job job) {
    for (String name : given.lookups().keySet()) {
      try {
        setup.lookups().table(name);
      } catch (UsageException e) {
        throw given.place().require("lookups").require(name).locate(e);
      }
    }
    List<LookupTable> tables = new ArrayList<>();
    for (LookupTable declared : setup.lookups().all()) {
      String name = declared.name();
      SuppliedRecords rows = given.lookups().get(name);
      if (rows != null) {
        tables.add(
            new LookupTable(
                name, visitor -> rows.open(bench.converter(), job).records().forEach(visitor)));
      } else if (setup.queried().contains(name)) {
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
