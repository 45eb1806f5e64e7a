package crossdock.format.conformance;

import crossdock.format.Formats;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Run with {@code -Dconformance.seeds=5000} for a longer search. */
class ConformanceTest {
  @TestFactory
  Stream<DynamicTest> everyInstalledFormatConforms() {
    Formats formats = Formats.installed();
    return formats.all().stream().flatMap(format -> Conformance.of(formats, format));
  }
}
