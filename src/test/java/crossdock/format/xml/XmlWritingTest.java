package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Limits;
import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.ByteArrayInputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlWritingTest {
  private static final String MARKERS = " xmlns:crossdock=\"urn:crossdock:xml\"";

  @Test
  void writesPlainXmlWhereNothingIsInDoubt() {
    String records =
        """
        {"@id":1,"unit price":2.50,"tag":["a"],"note":"R&D"}
        {"@id":2,"tag":["b","c"],"price":{"@cur":"EUR","#text":5},"note":null}
        """;

    assertThat(Trial.of("xml").writeJson(records))
        .isEqualTo(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <records xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
              <record id="1">
                <unit_x0020_price>2.50</unit_x0020_price>
                <tag>a</tag>
                <note>R&amp;D</note>
              </record>
              <record id="2">
                <tag>b</tag>
                <tag>c</tag>
                <price cur="EUR">5</price>
                <note xsi:nil="true"/>
              </record>
            </records>
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a":["x"]}                | <a crossdock:item="true">x</a>
          {"a":[]}                   | <a crossdock:kind="list"/>
          {"a":{}}                   | <a crossdock:kind="record"/>
          {"a":"x"}~{"a":["y","z"]}  | <a crossdock:item="false">x</a>
          {"#type":"car","a":{"b":1}} | <car crossdock:kind="record">
          {"@a":[1,2]}               | <_x0040_a>1</_x0040_a>
          {"p:a":1}                  | <p_x003A_a>1</p_x003A_a>
          """)
  void marksWhatPlainXmlCannotSay(String records, String element) {
    assertThat(Trial.of("xml").writeJson(records.replace('~', '\n')).replace(MARKERS, ""))
        .contains(element);
  }

  @Test
  void takesNamesAttributesAndNamespacesFromOptions() {
    Trial trial =
        Trial.of("xml")
            .out("root", "p:export/orders")
            .out("record", "order")
            .out("attributes", "id, sku")
            .out("namespace", "urn:a")
            .out("prefixes", "p=urn:b,dc=tag:c,2031:d")
            .out("indent", "false");

    assertThat(trial.writeJson("{\"dc:title\":\"t\",\"id\":1,\"line\":{\"sku\":\"K\"}}"))
        .endsWith(
            """
            <p:export xmlns="urn:a" xmlns:p="urn:b" xmlns:dc="tag:c,2031:d">
              <orders>
                <order id="1"><dc:title>t</dc:title><line sku="K"/></order>
              </orders>
            </p:export>
            """);
  }

  @ParameterizedTest
  @CsvSource({"root,a b", "root,a/", "record,p:a", "prefixes,p", "prefixes,xml=u", "namespace,a b"})
  void refusesOptionsThatWouldBreakTheXml(String option, String value) {
    assertThatThrownBy(() -> Trial.of("xml").out(option, value).writeJson("{}"))
        .isInstanceOf(UsageException.class);
  }

  @Test
  void keepsTheNameOfRecordsUnlessGivenAnother() {
    RecordSource cars = Trial.source(Trial.of("xml").read("<r><car n='1'/></r>".getBytes(UTF_8)));

    assertThat(Trial.of("xml").writeText(cars)).contains("<car n=\"1\"/>");
    assertThat(Trial.of("xml").out("record", "auto").writeText(cars)).contains("<auto n=\"1\"/>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "US-ASCII", "Shift_JIS", "ISO-8859-15"})
  void writesAnyCharacterInAnyCharset(String charset) {
    List<DataRecord> records = List.of(Samples.record("@é", "¥€", "価格", "é\\~\uD83D\uDE9A"));
    Trial trial = Trial.of("xml").out("charset", charset);

    byte[] xml = trial.write(RecordSource.of(Outline.UNDECLARED, records));

    assertThat(trial.read(xml).records()).isEqualTo(records);
  }

  @Test
  void namespacesSurviveJson() {
    String input =
        "<r xmlns='u' xmlns:p='v'><p:car p:n='1'><a xmlns=''>x</a></p:car><truck><p:b/></truck></r>";
    String json = Trial.of("xml").readAsJson(input);

    String written = Trial.of("xml").out("indent", "false").writeJson(json);

    assertThat(written)
        .contains("<p:car xmlns:p=\"v\" p:n=\"1\"><a xmlns=\"\">x</a></p:car>")
        .contains("<truck xmlns=\"u\" xmlns:p=\"v\"><p:b/></truck>");
  }

  @Test
  void anotherParserAcceptsWhateverIsWritten() throws Exception {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setAttribute("http://www.oracle.com/xml/jaxp/properties/maxXMLNameLimit", "9999");
    DocumentBuilder parser = factory.newDocumentBuilder();
    for (int seed = 0; seed < 300; seed++) {
      Trial trial = seed % 2 == 0 ? Trial.of("xml") : Trial.of("xml").out("attributes", "*");
      byte[] xml = trial.write(RecordSource.of(Outline.UNDECLARED, new Samples(seed).trees()));

      assertThatCode(() -> parser.parse(new ByteArrayInputStream(xml)))
          .as(new String(xml, UTF_8))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void escapesDoNotPushTextPastTheLimit() {
    Trial trial = Trial.of("xml").limit(Limits.Limit.RECORD_SIZE, 100_000);
    List<DataRecord> text = List.of(Samples.record("a", "&".repeat(99_000)));
    List<DataRecord> attribute = List.of(Samples.record("@a", "&".repeat(99_000)));

    assertThat(trial.read(trial.write(RecordSource.of(Outline.UNDECLARED, text))).records())
        .isEqualTo(text);
    assertThatThrownBy(() -> trial.write(RecordSource.of(Outline.UNDECLARED, attribute)))
        .hasMessageContaining("record 1, field @a: over the limit");
  }
}
