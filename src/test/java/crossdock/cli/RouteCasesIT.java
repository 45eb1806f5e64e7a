package crossdock.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The {@link CommandCasesTest cases} that start Camel, and so take seconds. */
class RouteCasesIT {
  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return CommandCasesTest.casesIn("routes.txt");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void holds(String name, String script) throws IOException {
    CommandCasesTest.run(name, script, folder);
  }
}
