package crossdock.format.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.Position;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlFormatTest {
  private static final String TWO_TABLES =
      """
      <!DOCTYPE html>
      <table class="menu top"><tr><th>link<tr><td>home</table>
      <h2>Prices</h2>
      <table id=big><tr><th>part<th>price<tr><td>bolt<td>2<tr><td>nut<td>3</table>
      <div id=box><table><tr><th>site<tr><td>east</table></div>
      """;

  private final Trial html = Trial.of("html");

  @Test
  void readsTheLargestTableAndSaysSo() {
    assertThat(html.readAsJson(TWO_TABLES)).startsWith("{\"part\":\"bolt\",\"price\":\"2\"}");
    assertThat(html.notice())
        .isEqualTo(
            "guessed table=2; the page has 3 tables: 1 or table.menu.top, 2 or table#big, 3");
  }

  @ParameterizedTest
  @CsvSource({
    "1, home",
    ".menu, home",
    "h2 + table, bolt",
    "#box, east",
    "3, east",
    "table:has(th:contains(site)), east",
    "body > table:last-of-type, bolt",
    "th:contains(price), bolt"
  })
  void readsTheChosenTable(String choice, String cell) {
    assertThat(html.in("table", choice).readAsJson(TWO_TABLES)).contains("\"" + cell + "\"");
  }

  @Test
  void namesTheTablesWhenNoneMatches() {
    assertThatThrownBy(() -> html.in("table", "#none").readAsJson(TWO_TABLES))
        .hasMessageContainingAll("no table is '#none'", "2 or table#big");
    assertThatThrownBy(() -> html.in("table", "a[").readAsJson(TWO_TABLES))
        .hasMessageContaining("takes a CSS selector");
  }

  @Test
  void fillsSpansAndJoinsHeaderRows() {
    String page =
        """
        <table><tr><th colspan=3>Prices of May
        <tr><th rowspan=2>part<th colspan=2>price<tr><th>net<th>gross
        <tr><td rowspan=2>bolt<td>1<td rowspan=2>2<tr><td>3
        <tr><th rowspan=2>part<th colspan=2>price<tr><th>net<th>gross
        <tr><td>nut<td colspan=2>free</table>
        """;

    assertThat(html.readAsJson(page).lines())
        .containsExactly(
            "{\"part\":\"bolt\",\"price.net\":\"1\",\"price.gross\":\"2\"}",
            "{\"part\":\"bolt\",\"price.net\":\"3\",\"price.gross\":\"2\"}",
            "{\"part\":\"nut\",\"price.net\":\"free\",\"price.gross\":\"free\"}");
    assertThat(html.notice()).contains("1 title", "repeats of the header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '  a \t <b>b</b>c '                                 | a bc
          &nbsp;                                              | ''
          1&nbsp;200 &amp; more                               | 1\u00A0200 & more
          a <br> b<p>c</p><p>d</p>                            | a/b/c/d
          <span style="display: none">0001</span>1<script>x</script> | 1
          <pre>/ a/  b</pre>                                  | ' a/  b'
          <table><tr><td>a<td>b<tr><td>c</table>              | a b/c
          """)
  void readsACellAsItIsShown(String content, String text) {
    String page =
        "<table><tr><th>x<tr><td>" + content.replaceAll("(?<!<)/", "\r\n") + "</td></table>";

    assertThat(html.in("table", "1").read(page.getBytes(UTF_8)).records())
        .containsExactly(Samples.record("x", text.replace('/', '\n')));
  }

  @Test
  void findsATableInsideALayoutAndKeepsItsFirstRow() {
    String page = "<table><tr><td>menu<td><table><tr><td>1<td>2<tr><td>3<td>4</table></table>";

    assertThat(html.readAsJson(page)).startsWith("{\"column_1\":\"1\",\"column_2\":\"2\"}\n");
  }

  @Test
  void takesTheCharsetThatThePageNames() {
    String page = "<meta charset=koi8-r><table><tr><th>a<tr><td>да</table>";

    assertThat(html.read(page.getBytes(Charset.forName("KOI8-R"))).records())
        .containsExactly(Samples.record("a", "да"));
  }

  @Test
  void givesLinesFarIntoAPage() {
    String page = "<table>\r\n<tr><th>a</th></tr>\r\n" + "<tr><td>x</td></tr>\r\n".repeat(5000);

    assertThat(html.read((page + "</table>").getBytes(UTF_8)).records().get(4999).position())
        .isEqualTo(new Position.InText(5002, 1, 5002, 19));
    assertThatThrownBy(() -> html.readAsJson(page + "<tr><td>x<td>y</table>"))
        .hasMessageContaining("line 5003: the row has 2 cells where the table has 1 column");
    assertThatThrownBy(() -> html.readAsJson(page)).hasMessageContainingAll("line 5003", "cut off");
  }

  @Test
  void refusesAnErrorPageUnderAnyName() {
    byte[] page = "<html><title>404 Not Found</title><table><tr><td>x</table>".getBytes(UTF_8);
    for (String name : List.of("a.csv", "a.json", "a.xml")) {
      assertThatThrownBy(() -> html.detect(name, page))
          .hasMessageContaining("an HTML page titled '404 Not Found'");
    }
    assertThatThrownBy(() -> html.detect("a", "<html><title>Gone</title>".getBytes(UTF_8)))
        .hasMessageContaining("the page titled 'Gone' has no table");
  }

  @Test
  void writesTextAsText() {
    String page =
        html.out("title", "</title>&").writeJson("{\"<b>\":\"<script>x</script>\",\"n\":1}");

    assertThat(page)
        .contains("<title>&lt;/title&gt;&amp;</title>", "<th>&lt;b&gt;</th>")
        .contains("<td>&lt;script&gt;x&lt;/script&gt;</td><td class=\"n\">1</td>");
  }

  @Test
  void leavesOutHiddenRowsCellsAndTables() {
    String page =
        """
      <div hidden><table><tr><td>1<td>2<td>3<tr><td>1<td>2<td>3%s</table></div>
      <table><tr><th hidden>key<th>a<th>b
      <tr><td hidden>7<td>1<td>2
      <tr style="display: none"><td>8<td>3<td>4
      <tr><td hidden>9<td hidden>5<td>6</table>"""
            .formatted("<tr><td>1<td>2<td>3".repeat(5));
    Trial html = Trial.of("html");
    assertThat(html.readAsJson(page))
        .isEqualTo("{\"a\":\"1\",\"b\":\"2\"}\n{\"a\":\"\",\"b\":\"6\"}");
    assertThat(html.notice()).contains("1 hidden row (line 4", "hidden cells of 3 rows");
    assertThat(html.in("keepHidden", "true").readAsJson(page))
        .hasLineCount(3)
        .contains("\"key\":\"8\"");
  }
}
