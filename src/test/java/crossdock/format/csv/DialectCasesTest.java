package crossdock.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the cases in {@code dialects.txt} and {@code surroundings.txt}. The top of the first says
 * how they are spelled.
 */
class DialectCasesTest {
  @TestFactory
  Stream<DynamicTest> readsEachCaseAsItsClearTwinOrRefusesIt() throws IOException {
    return cases("dialects.txt");
  }

  @TestFactory
  Stream<DynamicTest> tellsRecordsFromWhatSurroundsThem() throws IOException {
    return cases("surroundings.txt");
  }

  private static Stream<DynamicTest> cases(String file) throws IOException {
    try (InputStream in = DialectCasesTest.class.getResourceAsStream(file)) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\n\n"))
          .skip(1)
          .map(text -> text.lines().toList())
          .map(lines -> DynamicTest.dynamicTest(lines.get(0), () -> check(lines)));
    }
  }

  private static void check(List<String> lines) {
    String text = part(lines, "in").translateEscapes();
    String[] options =
        part(lines, "with").isEmpty() ? new String[0] : part(lines, "with").split(" ");
    if (!part(lines, "refused").isEmpty()) {
      assertThatThrownBy(() -> Tables.read(text, options), lines.get(0))
          .isInstanceOf(DataException.class)
          .hasMessageContainingAll(part(lines, "refused").split(" \\.\\.\\. "));
      return;
    }
    Tables.Read read = Tables.read(text, options);
    assertThat(read.shown()).as(lines.get(0)).isEqualTo(part(lines, "out").translateEscapes());
    String notice = part(lines, "notice");
    assertThat(read.notice().isEmpty() ? "none" : read.notice()).as(lines.get(0)).contains(notice);

    Stream<String> pasted = read.settled().entrySet().stream().map(Object::toString);
    Stream<String> others =
        Stream.of(options).filter(o -> !read.settled().containsKey(o.split("=")[0]));
    Tables.Read again = Tables.read(text, Stream.concat(pasted, others).toArray(String[]::new));
    assertThat(again.records()).as(lines.get(0) + ", as settled").isEqualTo(read.records());
    assertThat(again.notice()).doesNotContain("guessed");
  }

  private static String part(List<String> lines, String key) {
    return lines.stream()
        .filter(line -> line.startsWith("  " + key + " "))
        .map(line -> line.substring(key.length() + 3).stripLeading())
        .findFirst()
        .orElse("");
  }
}
