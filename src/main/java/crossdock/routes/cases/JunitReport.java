package crossdock.routes.cases;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Results in the XML of JUnit's reports, which build servers show. */
public final class JunitReport {
  private JunitReport() {}

  /** Writes a suite for each case file. {@code out} stays open. */
  public static void write(List<TestResult> results, OutputStream out) throws IOException {
    Map<String, List<TestResult>> byFile =
        results.stream()
            .collect(
                Collectors.groupingBy(TestResult::file, LinkedHashMap::new, Collectors.toList()));
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      start("testsuites", "crossdock", results, xml);
      for (Map.Entry<String, List<TestResult>> file : byFile.entrySet()) {
        start("testsuite", file.getKey(), file.getValue(), xml);
        for (TestResult result : file.getValue()) {
          write(result, xml);
        }
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static void start(
      String element, String name, List<TestResult> results, XMLStreamWriter xml)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("tests", Integer.toString(results.size()));
    xml.writeAttribute(
        "failures", Long.toString(results.stream().filter(each -> !each.passed()).count()));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute(
        "time",
        seconds(results.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus)));
  }

  private static void write(TestResult result, XMLStreamWriter xml) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testcase");
    xml.writeAttribute("name", legal(result.name()));
    xml.writeAttribute("classname", legal(result.file()));
    xml.writeAttribute("time", seconds(result.time()));
    if (!result.passed()) {
      xml.writeStartElement("failure");
      xml.writeAttribute("message", legal(result.failures().get(0)));
      xml.writeCharacters(legal(String.join("\n", result.failures())));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
  }

  /** Failures quote users' data, which may hold characters that XML cannot. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n]]", "?");
  }
}
