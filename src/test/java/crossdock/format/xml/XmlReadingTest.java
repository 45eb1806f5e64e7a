package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Likeness;
import crossdock.format.Limits;
import crossdock.format.Sample;
import crossdock.format.conformance.Samples;
import crossdock.format.conformance.Trial;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.Shape;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlReadingTest {
  private static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <r><o><a>1</a></o><o><a>2</a></o></r>             |      | {'a':'1'} {'a':'2'} |
          <r><o><a>1</a></o><o/></r>                        |      | {'a':'1'} {} |
          <r/>                                              |      | |
          <r/>                                              | o    | |
          <r>text</r>                                       |      | {'value':'text'} |
          <r id="1"/>                                       |      | {'@id':'1'} |
          <r><car n="1"/><truck n="2"/></r>                 |      | {'#type':'car','@n':'1'} {'#type':'truck','@n':'2'} |
          <r day="3"><o n="1"/></r>                         |      | {'@n':'1'} | left out what lies outside the records: r/@day
          <r><l><o n="1"/><o n="2"/></l></r>                |      | {'@n':'1'} {'@n':'2'} | guessed path=/r/l/*
          <os><o><l n="1"/><l n="2"/></o></os>              |      | {'l':[{'@n':'1'},{'@n':'2'}]} |
          <r><o><to n="1"/><from n="2"/></o></r>            |      | {'to':{'@n':'1'},'from':{'@n':'2'}} |
          <r><sum>5</sum><l n="1"/><l n="2"/></r>           |      | {'sum':'5','l':[{'@n':'1'},{'@n':'2'}]} | read as one record; for one record an item, set path to a list: /r/l
          <r><sum>5</sum><l n="1"/><l n="2"/></r>           | /r/l | {'@n':'1'} {'@n':'2'} | left out what lies outside the records: sum
          <r><a><l>1</l></a><b><c><l>2</l></c></b></r>      | l    | {'value':'1'} {'value':'2'} |
          <r><a><l>1</l></a><b><l>2</l></b></r>             | b/l  | {'value':'2'} | left out what lies outside the records: l
          <r><o n="1"/></r>                                 | /    | {'o':{'@n':'1'}} |
          <r><o><t>a</t></o><o><t>b</t><u/><t>c</t></o></r> |      | {'t':['a']} {'t':['b','c'],'u':''} |
          <r><o><p cur="EUR">5</p><c> <![CDATA[<&]]><!-- x -->b</c></o></r> | | {'p':{'@cur':'EUR','#text':'5'},'c':' <&b'} |
          <r><o><p>a <b>b</b></p></o><o><p><b>c</b> <b>d</b></p></o></r> | | {'p':{'#content':['a ',{'b':'b'}]}} {'p':{'#content':[{'b':'c'},' ',{'b':'d'}]}} |
          <r xmlns="u" xmlns:p="v" xmlns:q="w"><o><p:a>1</p:a></o></r> | | {'@xmlns':'u','@xmlns:p':'v','p:a':'1'} |
          <r xmlns:p="v"><p:o n="1"/></r>                   | o    | {'@xmlns:p':'v','@n':'1'} |
          <r xmlns:p="v"><p:o n="1"/></r>                   | p:o  | {'@xmlns:p':'v','@n':'1'} |
          <!DOCTYPE r [<!ENTITY % m "2">]><r><o n="1"/></r> | | {'@n':'1'} | passed over the declarations in the DOCTYPE
          """)
  void findsTheRecordsAndSaysHow(String input, String path, String records, String notice) {
    Trial trial = path == null ? Trial.of("xml") : Trial.of("xml").in("path", path);

    assertThat(trial.readAsJson(input).replace('\n', ' ').replace('"', '\''))
        .isEqualTo(requireNonNullElse(records, ""));
    assertThat(trial.notice()).isEqualTo(requireNonNullElse(notice, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <r><a></b></r>         | the end tag of 'b' stands where that of 'a' must be
          <r><a>1                | the XML stops before it is complete
          <r>R & D</r>           | this & starts no entity
          <r>1 < 2</r>           | this < starts no tag
          <r>&nbsp;</r>          | the entity 'nbsp' is not one of XML's own
          <r><p:a/></r>          | the prefix 'p' is not declared
          <r a="1" a="2"/>       | the attribute 'a' appears twice
          <r a=1/>               | an attribute's value must be in quotes
          <r/><r/>               | a second root element starts here
          <r/>x                  | there is text outside the root element
          <r>&#7;</r>            | XML does not allow this character
          <r a="1" _x0061_="2"/> | two names here stand for the field '@a'
          """)
  void saysWhatIsWrongAndWhere(String input, String message) {
    assertThatThrownBy(() -> Trial.of("xml").readAsJson("\n\r\n<?xml version=\"1.0\"?>\n" + input))
        .hasMessageStartingWith("in line 4")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "<o><a>2</a><b/></o>, true",
    "<o><b/><a/></o>, false",
    "<o><a/><b/><b/></o>, false",
    "<o><a/><b n='1'/></o>, false",
    "<o><a/><b><c/></b></o>, false",
    "<o xmlns='u'><a/><b/></o>, false"
  })
  void declaresItsFieldsWhereAllRecordsAreOneRow(String second, boolean declared) {
    byte[] input = ("<r><o><a>1</a><b/></o>" + second + "</r>").getBytes(UTF_8);
    Outline expected = new Outline(declared ? Shape.of("a", "b") : null, declared, false);

    assertThat(Trial.of("xml").read(input).outline()).isEqualTo(expected);
    assertThat(Trial.of("xml").in("path", "o").read(input).outline()).isEqualTo(expected);
  }

  @Test
  void readsNilAsNull() {
    String input = "<r xmlns:i='" + XSI + "'><o><a i:nil='true'/><b/></o></r>";

    assertThat(Trial.of("xml").readAsJson(input)).isEqualTo("{\"a\":null,\"b\":\"\"}");
  }

  @Test
  void keepsThePrefixOfASchemaType() {
    String input = "<r xmlns:i='" + XSI + "' xmlns:t='u'><o><a i:type='t:int'>1</a></o></r>";

    assertThat(Trial.of("xml").readAsJson(input)).contains("\"@xmlns:t\":\"u\"");
  }

  @Test
  void listsLikelyPathsForOneThatMatchesNothing() {
    String input = "<feed><id>1</id><entry n='1'/><entry n='2'/></feed>";

    assertThatThrownBy(() -> Trial.of("xml").in("path", "item").readAsJson(input))
        .hasMessage("in: nothing lies at the path 'item' (likely paths: /feed/entry, /feed)");
  }

  @Test
  void neverLoadsADtdOrAnEntity(@TempDir Path folder) throws IOException {
    URI text = Files.writeString(folder.resolve("a.txt"), "private").toUri();
    URI dtd = Files.writeString(folder.resolve("a.dtd"), "not a DTD, so loading it fails").toUri();
    String entity = "<!DOCTYPE r [<!ENTITY e SYSTEM '%s'>]><r>&e;</r>".formatted(text);

    assertThatThrownBy(() -> Trial.of("xml").readAsJson(entity))
        .hasMessageContaining("no DTD is ever loaded");
    assertThat(Trial.of("xml").readAsJson("<!DOCTYPE r SYSTEM '%s'><r>1</r>".formatted(dtd)))
        .isEqualTo("{\"value\":\"1\"}");
  }

  @Test
  void takesTheDeclaredCharsetUnlessTheBytesBelieIt() {
    String input = "<?xml version='1.0' encoding='%s'?><r>€</r>";
    DataRecord euro = Samples.record("value", "€").withType("r");

    byte[] latin9 = input.formatted("ISO-8859-15").getBytes(Charset.forName("ISO-8859-15"));
    assertThat(Trial.of("xml").read(latin9).records()).containsExactly(euro);
    assertThat(Trial.of("xml").read(input.formatted("utf-16").getBytes(UTF_8)).records())
        .containsExactly(euro);
    assertThatThrownBy(() -> Trial.of("xml").readAsJson(input.formatted("klingon")))
        .hasMessageContaining("unknown encoding 'klingon'");
  }

  @Test
  void aRecordKnowsItsSpan() {
    Trial.Result result = Trial.of("xml").read("<r>\n <o>\n<a>1</a></o></r>".getBytes(UTF_8));

    assertThat(result.records().get(0).position()).isEqualTo(new Position.InText(2, 2, 3, 12));
  }

  @Test
  void refusesOpenElementsThatTogetherHoldTooMuch() {
    Trial trial = Trial.of("xml").limit(Limits.Limit.RECORD_SIZE, 20_000);
    String names =
        IntStream.range(0, 300).mapToObj("<a%d/>"::formatted).collect(Collectors.joining());

    for (String level : List.of("<r>" + names, "<r xmlns='" + "u".repeat(9_000) + "'>")) {
      assertThatThrownBy(() -> trial.readAsJson(level.repeat(20)))
          .hasMessageContaining("crossdock.limits.recordSize");
    }
  }

  @Test
  void refusesWhatWouldFillTheHeap() {
    Trial trial =
        Trial.of("xml").limit(Limits.Limit.RECORD_SIZE, 1000).limit(Limits.Limit.FIELDS, 9);
    String names =
        IntStream.range(0, 99).mapToObj("<a%d/>"::formatted).collect(Collectors.joining());

    assertThatThrownBy(() -> trial.readAsJson("<a>".repeat(100_000)))
        .hasMessageContaining("crossdock.limits.depth");
    assertThatThrownBy(() -> trial.readAsJson("<a><!--" + "x".repeat(400_000)))
        .hasMessageContaining("crossdock.limits.recordSize");
    assertThatThrownBy(() -> trial.readAsJson("<r>" + names + "</r>"))
        .hasMessageContaining("crossdock.limits.fields");
    assertThatThrownBy(() -> trial.readAsJson("<r><n>1</n>" + "<l a='1'/>".repeat(99) + "</r>"))
        .hasMessageContaining("use --in path=PATH with one of /r/l");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <?xml version="1.0"?><r/>                       | CERTAIN
          <orders><order/>                                | LIKELY
          <!-- down --><!DOCTYPE html><html>              | NONE
          <?xml version="1.0"?><html xmlns="u"><body/>    | NONE
          <5,5-10,>10                                     | NONE
          """)
  void isRecognisedButAPageIsNot(String text, Likeness likeness) {
    Sample sample = new Sample(ByteBuffer.wrap(text.getBytes(UTF_8)), text, true);

    assertThat(new XmlFormat().recognise(sample)).isEqualTo(likeness);
  }

  @Test
  void appliesInternalEntitiesAndDefaultAttributes() {
    String doctype =
        "<!DOCTYPE r SYSTEM 'absent.dtd' [<!ENTITY a 'x'><!ENTITY b '&a;y'><!ATTLIST o c CDATA '&b;'>]>";
    assertThat(Trial.of("xml").readAsJson(doctype + "<r><o><v>&b;</v></o><o c='z'><v/></o></r>"))
        .isEqualTo("{\"@c\":\"xy\",\"v\":\"xy\"}\n{\"@c\":\"z\",\"v\":\"\"}");
  }

  @Test
  void letsALongDocumentUseItsEntitiesAllThrough() {
    String text =
        "<!DOCTYPE r [<!ENTITY a 'Harbor Tools'>]><r>" + "<o><v>&a;</v></o>".repeat(500) + "</r>";
    assertThat(
            Trial.of("xml")
                .limit(Limits.Limit.ENTITY_EXPANSION, 100)
                .read(text.getBytes(UTF_8))
                .records())
        .hasSize(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"&", "&#38;", "&#x26;"})
  void refusesEntitiesThatExpandPastTheLimit(String ampersand) {
    StringBuilder text = new StringBuilder("<!DOCTYPE r [<!ENTITY e0 ''>");
    for (int i = 1; i < 12; i++) {
      text.append("<!ENTITY e%d '%s'>".formatted(i, (ampersand + "e" + (i - 1) + ";").repeat(10)));
    }
    assertThatThrownBy(() -> Trial.of("xml").readAsJson(text + "]><r a='&e11;'/>"))
        .hasMessageContaining("crossdock.limits.entityExpansion");
  }

  @Test
  void loadsNoExternalEntityBesideInternalOnes(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("other.txt"), "<!ENTITY c 'outside'>");
    String doctype =
        "<!DOCTYPE r SYSTEM '%1$s' [<!ENTITY a 'x'><!ENTITY b SYSTEM '%1$s'>]>"
            .formatted(file.toUri());
    assertThatThrownBy(() -> Trial.of("xml").readAsJson(doctype + "<r>&b;</r>"))
        .hasMessageContaining("the entity 'b' lies outside the input");
    assertThatThrownBy(() -> Trial.of("xml").readAsJson(doctype + "<r>&c;</r>"))
        .hasMessageContaining("the entity 'c' is not");
  }

  @Test
  void passesOverAnInlineSchema() {
    String text =
        "<set><xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'><xs:element name='t'/></xs:schema><t><a>1</a></t><t><a>2</a></t></set>";
    Trial xml = Trial.of("xml");
    assertThat(xml.readAsJson(text)).isEqualTo("{\"a\":\"1\"}\n{\"a\":\"2\"}");
    assertThat(xml.notice()).contains("inline schema", "keepSchema=true");
    assertThat(xml.in("keepSchema", "true").readAsJson(text)).hasLineCount(3);
  }
}
