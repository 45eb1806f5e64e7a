package crossdock.connector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds every installed connector to the conformance suite. */
class ConnectorFixturesTest {
  @Test
  void everyConnectorHasAFixture() {
    List<String> covered = ConnectorFixture.all().stream().map(ConnectorFixture::scheme).toList();

    assertThat(new Connectors(getClass().getClassLoader()).all())
        .isNotEmpty()
        .allSatisfy(
            connector ->
                assertThat(connector.schemes())
                    .as("%s needs a ConnectorFixture", connector.getClass().getName())
                    .map(Scheme::name)
                    .containsAnyElementsOf(covered));
  }

  @Test
  void everyFixtureRunsSomeScenarioAndSaysWhyNotTheOthers() {
    assertThat(ConnectorFixture.all())
        .allSatisfy(
            fixture ->
                assertThat(fixture.exemptions().values())
                    .as(fixture.scheme())
                    .hasSizeLessThan(Scenario.values().length)
                    .noneMatch(String::isBlank));
  }
}
