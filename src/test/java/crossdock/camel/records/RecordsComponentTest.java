package crossdock.camel.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jackson.JacksonDataFormat;
import org.apache.camel.component.jacksonxml.JacksonXMLDataFormat;
import org.apache.camel.dataformat.bindy.annotation.CsvRecord;
import org.apache.camel.dataformat.bindy.annotation.DataField;
import org.apache.camel.dataformat.bindy.csv.BindyCsvDataFormat;
import org.apache.camel.spi.Registry;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.Test;

class RecordsComponentTest extends CamelTestSupport {
  private static final String PARTS = "id,part\n1,bolt\n2,nut\n";

  /** A user's class for Bindy. */
  @CsvRecord(separator = ";", crlf = "UNIX")
  public static class Part {
    @DataField(pos = 1)
    public int id;

    @DataField(pos = 2)
    public String part;
  }

  @Override
  protected void bindToRegistry(Registry registry) {
    registry.bind("bindyParts", new BindyCsvDataFormat(Part.class));
    registry.bind("jacksonJson", new JacksonDataFormat());
    registry.bind("jacksonXml", new JacksonXMLDataFormat());
  }

  @Override
  protected RouteBuilder createRouteBuilder() {
    return new RouteBuilder() {
      @Override
      public void configure() {
        from("direct:split").to("records:read").split(body()).streaming().to("mock:each");
        from("direct:fan").to("records:read").multicast().to("direct:csv", "direct:yaml");
        from("direct:csv")
            .to("records:write?format=csv")
            .convertBodyTo(String.class)
            .to("mock:csv");
        from("direct:yaml")
            .to("records:write?format=yaml")
            .convertBodyTo(String.class)
            .to("mock:yaml");
        from("direct:dataFormat").unmarshal("records").marshal("records");
      }
    };
  }

  private Exchange send(String uri, Object body, String... headers) {
    return template.request(
        uri,
        exchange -> {
          exchange.getIn().setBody(body);
          for (int i = 0; i < headers.length; i += 2) {
            exchange.getIn().setHeader(headers[i], headers[i + 1]);
          }
        });
  }

  private String text(String uri, Object body, String... headers) {
    Exchange exchange = send(uri, body, headers);
    assertThat(exchange.getException()).isNull();
    return exchange.getMessage().getBody(String.class);
  }

  private String writtenName(String uri, String... headers) {
    String[] all =
        Stream.concat(Stream.of(Exchange.FILE_NAME, "a.csv"), Stream.of(headers))
            .toArray(String[]::new);
    return send(uri, PARTS, all).getMessage().getHeader(Exchange.FILE_NAME, String.class);
  }

  @Test
  void choosesTheFormatToWriteInTheDesignedOrder() {
    assertThat(
            writtenName(
                "records:convert?format=xml&defaultFormat=tsv",
                "targetFormat",
                "yaml",
                "Accept",
                "application/json"))
        .isEqualTo("a.xml");
    assertThat(
            writtenName(
                "records:convert?defaultFormat=tsv",
                "targetFormat",
                "yaml",
                "Accept",
                "application/json"))
        .isEqualTo("a.yaml");
    assertThat(
            writtenName(
                "records:convert?defaultFormat=tsv", "Accept", "image/png, application/json"))
        .isEqualTo("a.json");
    assertThat(
            writtenName(
                "records:convert?defaultFormat=tsv", "Accept", "*/*", "Content-Type", "text/csv"))
        .isEqualTo("a.tsv");
    assertThat(send("records:convert", PARTS, Exchange.FILE_NAME, "a.csv").getException())
        .isInstanceOf(UsageException.class);
  }

  @Test
  void choosesTheFormatToReadInTheDesignedOrder() {
    String body = "{\"a\": yes}";
    assertThat(text("records:convert?from=yaml&format=jsonl", body, "sourceFormat", "json"))
        .isEqualTo("{\"a\":\"yes\"}\n");
    assertThat(
            text(
                "records:convert?format=jsonl",
                body,
                "sourceFormat",
                "yaml",
                "Content-Type",
                "application/json"))
        .isEqualTo("{\"a\":\"yes\"}\n");
    assertThat(text("records:convert?format=jsonl", "[{\"a\":1}]", Exchange.FILE_NAME, "a.txt"))
        .isEqualTo("{\"a\":1}\n");
  }

  @Test
  void setsTheContentTypeAndForgetsWhatDescribedTheInput() {
    Message result =
        send(
                "records:convert?format=json&in.delimiter=;",
                "a;b\nx;y\n",
                "sourceFormat",
                "csv",
                "in.delimiter",
                ",")
            .getMessage();

    assertThat(result.getBody(String.class)).contains("\"b\"");
    assertThat(result.getHeaders())
        .containsEntry("Content-Type", "application/json")
        .doesNotContainKeys("sourceFormat", "in.delimiter");
  }

  @Test
  void splitsIntoOneMapForEachRecord() {

    send("direct:split", "[{\"n\":2.50},{\"n\":7}]");

    assertThat(getMockEndpoint("mock:each").getExchanges())
        .map(each -> each.getIn().getBody())
        .containsExactly(Map.of("n", new BigDecimal("2.50")), Map.of("n", 7L));
  }

  @Test
  void sendsNothingOfAnInputThatBreaksLate() {
    Exchange exchange =
        send("direct:split", "{\"n\":1}\n{\"n\":2}\n{\"n\":", "sourceFormat", "jsonl");

    assertThat(Explanation.of(exchange.getException())).contains("line 3");
    assertThat(getMockEndpoint("mock:each").getReceivedCounter()).isZero();
  }

  @Test
  void eachBranchOfAMulticastReadsFromTheStart() {
    send("direct:fan", PARTS);

    assertThat(getMockEndpoint("mock:csv").getExchanges().get(0).getIn().getBody(String.class))
        .isEqualToNormalizingNewlines(PARTS);
    assertThat(getMockEndpoint("mock:yaml").getExchanges().get(0).getIn().getBody(String.class))
        .contains("bolt", "nut");
  }

  @Test
  void writesMapsListsAndObjectsThatOtherStepsMade() {
    record Point(int x, BigDecimal y) {}

    assertThat(
            text(
                "records:write?format=jsonl",
                List.of(
                    Map.of("on", LocalDate.of(2031, 4, 9)),
                    new Point(1, new BigDecimal("2.50")),
                    "bare")))
        .isEqualTo("{\"on\":\"2031-04-09\"}\n{\"x\":1,\"y\":2.50}\n{\"value\":\"bare\"}\n");
  }

  @Test
  void worksAsADataFormat() {
    assertThat(text("direct:dataFormat", "id,part\n1,bolt\n", "targetFormat", "jsonl"))
        .isEqualTo("{\"id\":\"1\",\"part\":\"bolt\"}\n");
  }

  @Test
  void usesDataFormatBeansByNameOrHeader() {
    assertThat(text("records:convert?from=bindyParts&format=jsonl", "1;bolt\n2;nut\n"))
        .isEqualTo("{\"id\":1,\"part\":\"bolt\"}\n{\"id\":2,\"part\":\"nut\"}\n");
    assertThat(text("records:convert", PARTS, "targetFormat", "bindyParts"))
        .isEqualTo("1;bolt\n2;nut\n");
    assertThat(text("records:convert", PARTS, "targetFormat", "jacksonJson"))
        .isEqualTo("[{\"id\":\"1\",\"part\":\"bolt\"},{\"id\":\"2\",\"part\":\"nut\"}]");
    assertThat(
            text(
                "records:convert",
                "1;bolt\n",
                "sourceFormat",
                "bindyParts",
                "targetFormat",
                "jacksonXml"))
        .isEqualTo("<Part><id>1</id><part>bolt</part></Part>");
    assertThat(writtenName("records:convert?format=jacksonXml")).isEqualTo("a.xml");
  }

  @Test
  void refusesAMistakenUriBeforeAnyInput() {
    Map.of(
            "records:raed",
            "'read'",
            "records:write?fromat=json",
            "'format'",
            "records:write?format=jsno",
            "'json'",
            "records:read?format=csv&in.qoute=none",
            "'quote'")
        .forEach(
            (uri, meant) ->
                assertThatThrownBy(() -> context.getEndpoint(uri))
                    .hasMessageContaining("did you mean " + meant));
  }
}
