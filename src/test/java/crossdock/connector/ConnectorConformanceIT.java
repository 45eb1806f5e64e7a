package crossdock.connector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import crossdock.testing.Relay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.TestAbortedException;
import org.springframework.util.FileSystemUtils;

/**
 * Runs every {@link Scenario} on every {@link ConnectorFixture}, in the real process. The property
 * {@code conformance.only} is a pattern that picks runs by name, as in {@code kafka-} or {@code
 * -pause}. The service's log and data stay in {@code target/conformance}.
 */
class ConnectorConformanceIT {
  private static final Pattern ONLY = Pattern.compile(System.getProperty("conformance.only", ""));

  private static final Path FOLDER = Path.of("target", "conformance").toAbsolutePath();

  private static final List<ConnectorFixture> STARTED = new ArrayList<>();
  private static final List<DynamicTest> WITHOUT_SERVER = new ArrayList<>();
  private static ConformanceService service;

  private record Pairing(ConnectorFixture fixture, Scenario scenario) {
    String name() {
      return fixture.scheme() + "-" + scenario.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private static Stream<Pairing> pairings(ConnectorFixture fixture) {
    return Stream.of(Scenario.values())
        .filter(scenario -> !fixture.exemptions().containsKey(scenario))
        .map(scenario -> new Pairing(fixture, scenario))
        .filter(pairing -> ONLY.matcher(pairing.name()).find());
  }

  @BeforeAll
  static void start() throws Exception {
    FileSystemUtils.deleteRecursively(FOLDER);
    service = new ConformanceService(FOLDER);
    List<ConnectorFixture> chosen =
        ConnectorFixture.all().stream()
            .filter(each -> pairings(each).findAny().isPresent())
            .toList();
    assertThat(chosen).as("the fixtures that %s picks", ONLY).isNotEmpty();
    for (ConnectorFixture fixture : chosen) {
      try {
        service.configure(fixture.start(FOLDER.resolve(fixture.scheme()), service.process()));
        STARTED.add(fixture);
      } catch (TestAbortedException missing) {
        WITHOUT_SERVER.add(
            dynamicTest(fixture.scheme(), () -> Assumptions.abort(missing.getMessage())));
      }
    }
    service.start();
  }

  @AfterAll
  static void stop() throws Exception {
    service.close();
    assertAll(STARTED.stream().map(fixture -> fixture::close));
  }

  @TestFactory
  Stream<DynamicContainer> conforms() throws Exception {
    List<DynamicContainer> rounds =
        new ArrayList<>(List.of(dynamicContainer("skipped", WITHOUT_SERVER)));
    for (Scenario.Round round : Scenario.Round.values()) {
      long began = System.nanoTime();
      rounds.add(dynamicContainer(round.name(), run(round)));
      System.out.printf(
          "%s took %d s%n", round, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began));
    }
    return rounds.stream();
  }

  private static Stream<DynamicTest> run(Scenario.Round which) throws Exception {
    List<Pairing> pairings =
        STARTED.stream()
            .flatMap(ConnectorConformanceIT::pairings)
            .filter(pairing -> pairing.scenario().round() == which)
            .toList();
    List<Relay> relays =
        pairings.stream().flatMap(each -> each.fixture().relays().stream()).distinct().toList();
    ConformanceRound round = new ConformanceRound(service, relays);
    List<Future<Object>> ended =
        round.run(pairings.stream().map(each -> task(each, round)).toList());
    return IntStream.range(0, pairings.size())
        .mapToObj(i -> verdict(pairings.get(i), ended.get(i)));
  }

  private static Callable<Object> task(Pairing pairing, ConformanceRound round) {
    Scheme scheme =
        new Connectors(Scenario.class.getClassLoader())
            .scheme(pairing.fixture().scheme())
            .orElseThrow();
    return () -> {
      try (ScenarioRun run = new ScenarioRun(pairing.name(), pairing.fixture(), round)) {
        pairing.scenario().script(scheme.kind()).accept(run);
        return run;
      }
    };
  }

  private static DynamicTest verdict(Pairing pairing, Future<Object> ended) {
    return dynamicTest(
        pairing.name(),
        () -> {
          try {
            ended.get();
          } catch (ExecutionException e) {
            throw new AssertionError(
                "%s (see %s): %s"
                    .formatted(pairing.name(), FOLDER.resolve("service.log"), e.getCause()),
                e.getCause());
          }
        });
  }
}
