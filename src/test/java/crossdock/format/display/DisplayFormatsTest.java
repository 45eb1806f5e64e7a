package crossdock.format.display;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.conformance.Trial;
import org.junit.jupiter.api.Test;

class DisplayFormatsTest {
  @Test
  void alignsWideCharactersAndNumbers() {
    String records =
        """
        {"town":"東京","kg":1.5,"note":"a\\u001b[2Jb"}
        {"town":"Zoe\u0308","kg":120,"note":null}
        {"town":"👩‍🚀","kg":null,"note":"x"}
        """;

    assertThat(Trial.of("table").writeJson(records).lines())
        .containsExactly(
            "town   kg  note",
            "----  ---  -----------",
            "東京  1.5  a\\u001b[2Jb",
            "Zoe\u0308   120",
            "👩‍🚀         x");
  }

  @Test
  void keepsMarkupOutOfMarkdown() {
    String record = "{\"unit_price\":1,\"a\":\"*x*|<b>\\n_y\"}";

    assertThat(Trial.of("markdown").writeJson(record).lines())
        .containsExactly(
            "| unit_price | a                   |",
            "| ---------: | ------------------- |",
            "|          1 | \\*x\\*\\|\\<b\\><br>\\_y |");
  }

  @Test
  void dumpsPositionsTypesAndHiddenCharacters() {
    String record =
        "{\"#type\":\"car\",\"id\":\"1\u00A0\",\"kg\":2.50,\"tags\":[null,{\"a\":true}]}";

    assertThat(Trial.of("dump").writeJson(record))
        .isEqualTo(
            """
            record 1, type car, line 1
              id     text     "1\\u00a0"
              kg     decimal  2.50
              tags   list     2 items
                [1]  null
                [2]  record
                  a  boolean  true
            """);
  }
}
