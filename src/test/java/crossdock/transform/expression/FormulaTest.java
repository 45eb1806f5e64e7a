package crossdock.transform.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class FormulaTest {
  private static final DataRecord RECORD =
      Records.of(
              """
              _type: car, qty: '3', price: 2500.10, code: '017', unit price: '1.50', a.b: 7, blank: '',
              none: null, name: ' Iñigo😀 ', day: '2031-02-28', paid: 'TRUE', e: 1, E: 2, big: 1e9999,
              ship: {city: Oslo}, lines: [{sku: A}, {sku: B}], cost: {'@currency': EUR, '#text': '1.5'}
              """)
          .get(0);

  @ParameterizedTest
  @CsvFileSource(resources = "expressions.txt", delimiterString = "=>", quoteCharacter = '~')
  void computesAValueOrSaysWhyNot(String expression, String outcome) {
    if (outcome.startsWith("?")) {
      assertThatThrownBy(() -> Formula.compile(expression))
          .isInstanceOf(UsageException.class)
          .hasMessageContaining(outcome.substring(1));
      return;
    }
    Formula formula = Formula.compile(expression);
    if (outcome.startsWith("!")) {
      assertThatThrownBy(() -> formula.value(RECORD))
          .isInstanceOf(DataException.class)
          .hasMessageContaining(outcome.substring(1));
      return;
    }
    Value value = formula.value(RECORD);
    assertThat(value instanceof Scalar one ? one.kind().label() + " " + one.text() : "null")
        .isEqualTo(outcome);
  }

  @Test
  void namesTheFieldsThatItReads() {
    assertThat(Formula.compile("IF(`unit price` > 1, ship.city, lines[0].sku) == NULL").fields())
        .containsExactly("unit price", "ship.city", "lines");
  }

  @Test
  void anyTextCompilesOrIsRefusedClearly() {
    List<String> pieces =
        List.of(
            "qty", "1", ".", "(", ")", "[", "]", ",", "+", "-", "!", "'", "`", "IF", "NOT(",
            " and ", " ", "==", "\\", "0x", "1e", "/", "^");
    Random random = new Random(7);
    int compiled = 0;
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(7), 0, pieces.size()).forEach(at -> text.append(pieces.get(at)));
      try {
        Formula.compile(text.toString()).value(RECORD);
        compiled++;
      } catch (RuntimeException e) {
        assertThat(e).as("%s", text).isInstanceOfAny(UsageException.class, DataException.class);
      }
    }
    assertThat(compiled).isGreaterThan(100);
  }

  @Test
  void theManualShowsEveryFunction() throws IOException {
    String page = Files.readString(Path.of("docs/steps.md"));
    Functions.ALL.forEach((name, function) -> assertThat(page).contains(name + function.usage()));
  }
}
