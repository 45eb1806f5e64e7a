package crossdock.format.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Formats;
import crossdock.format.conformance.Trial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoapFormatTest {
  private static final String OLD = "http://schemas.xmlsoap.org/soap/envelope/";
  private static final String NEW = "http://www.w3.org/2003/05/soap-envelope";

  private final Trial soap = Trial.of("soap");

  private static String envelope(String namespace, String content) {
    return "<?xml version='1.0'?>\n<e:Envelope xmlns:e='"
        + namespace
        + "'>"
        + content
        + "</e:Envelope>";
  }

  @ParameterizedTest
  @ValueSource(strings = {OLD, NEW})
  void readsTheBodyAndNamesTheHeadersThatItLeft(String namespace) {
    String text =
        envelope(
            namespace,
            "<e:Header><token>t</token></e:Header>"
                + "<e:Body><Reply><cars><car><id>1</id></car><car><id>2</id></car></cars></Reply></e:Body>");

    assertThat(soap.readAsJson(text)).isEqualTo("{\"id\":\"1\"}\n{\"id\":\"2\"}");
    assertThat(soap.notice()).contains("passed over the SOAP headers token");
    assertThat(soap.detect("a.xml", text.getBytes(UTF_8)).format()).isEqualTo("soap");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0",
    "<ping><id>1</id></ping>, 1",
    "<a><id>1</id></a><a><id>2</id></a>, 2",
    "<r><v xmlns:c='http://schemas.xmlsoap.org/soap/encoding/' c:arrayType='x[2]'><i><a>1</a></i><i><a>2</a></i></v></r>, 2"
  })
  void findsTheRecordsOfABody(String body, int count) {
    String text = envelope(OLD, "<e:Body>" + body + "</e:Body>");

    assertThat(soap.read(text.getBytes(UTF_8)).records()).hasSize(count);
  }

  @Test
  void aFaultIsAnErrorWithItsText() {
    String old =
        "<faultcode>e:Client</faultcode><faultstring>No such\n part</faultstring><detail><sku>K-1</sku></detail>";
    String recent =
        "<e:Code><e:Value>e:Sender</e:Value></e:Code><e:Reason><e:Text>Closed</e:Text></e:Reason>";

    assertThatThrownBy(
            () -> soap.readAsJson(envelope(OLD, "<e:Body><e:Fault>" + old + "</e:Fault></e:Body>")))
        .hasMessageContainingAll("line 2", "SOAP Fault: e:Client: No such part: K-1");
    assertThatThrownBy(
            () ->
                soap.readAsJson(
                    envelope(NEW, "<e:Body><e:Fault>" + recent + "</e:Fault></e:Body>")))
        .hasMessageContaining("SOAP Fault: e:Sender: Closed");
  }

  @Test
  void leavesOtherXmlToXml() {
    String other = envelope("urn:post", "<to>York</to>");

    assertThat(soap.detect("a.xml", other.getBytes(UTF_8)).format()).isEqualTo("xml");
    assertThatThrownBy(() -> soap.readAsJson(other)).hasMessageContaining("use --from xml");
    assertThat(Formats.installed().forFileName("a.xml").orElseThrow().name()).isEqualTo("xml");
    for (String type : List.of("application/xml", "text/xml")) {
      assertThat(Formats.installed().forMediaType(type).orElseThrow().name()).isEqualTo("xml");
    }
  }

  @Test
  void writesTheVersionAskedFor() {
    assertThat(
            soap.out("version", "1.1")
                .out("root", "Order")
                .out("namespace", "urn:shop")
                .writeJson("{\"id\":1}"))
        .isEqualTo(
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
              <soap:Body>
                <Order xmlns="urn:shop">
                  <record>
                    <id>1</id>
                  </record>
                </Order>
              </soap:Body>
            </soap:Envelope>
            """);
  }
}
