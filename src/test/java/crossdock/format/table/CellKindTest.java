package crossdock.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CellKindTest {
  private static final List<String> PIECES =
      List.of(
          "1",
          "12",
          "2031",
          "-",
          "+",
          ".",
          ",",
          ":",
          "/",
          " ",
          "T",
          "e",
          "€",
          "%",
          "(",
          ")",
          "Jan",
          "oct",
          "No",
          "true",
          "n/a",
          "#",
          "\\N",
          "@",
          "ab.c",
          "://",
          "0a1b2c3d",
          "-0a1b",
          "pm",
          "é");

  @Test
  void theGlanceNeverRulesOutWhatAPatternTakes() {
    Random random = new Random(1);
    Stream<String> made =
        Stream.generate(
            () ->
                random
                    .ints(random.nextInt(6), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining()));
    Stream<String> rare =
        Stream.of(
            "0a1b2c3d-0a1b-0a1b-0a1b-0a1b0a1b0a1b", "aa:bb:cc:dd:ee:ff", "May 1, 2031 9:00 UTC");
    Set<CellKind> met = EnumSet.of(CellKind.TEXT);

    for (String text : Stream.concat(made.limit(100_000), rare).toList()) {
      for (CellKind kind : CellKind.values()) {
        if (kind != CellKind.TEXT && kind.fits(text)) {
          met.add(kind);
          assertThat(kind.mayFit(text)).as(kind + " " + text).isTrue();
        }
      }
    }

    assertThat(met).containsExactlyInAnyOrder(CellKind.values());
  }
}
