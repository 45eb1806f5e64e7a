package crossdock.apiclient;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import crossdock.convert.Explanation;
import crossdock.record.DataException;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Where an answer names its next page: a JSON Pointer, the same for XML's elements and a last
 * {@code @attribute}, or {@code header:NAME}.
 */
public record AnswerPointer(String text) {

  private static final String HEADER = "header:";
  private static final JsonFactory JSON = new JsonFactory();

  /** The value there; empty if there is none, or it is null or false. */
  String find(ApiAnswer answer, String format) throws IOException {
    if (text.startsWith(HEADER)) {
      return answer.header(text.substring(HEADER.length()));
    }
    String pointer = text.startsWith("/") ? text : "/" + text;
    try (InputStream in = answer.body().open()) {
      return switch (format) {
        case "" -> "";
        case "json", "jsonl" -> inJson(in, pointer);
        case "xml", "soap" -> inXml(in, pointer);
        default ->
            throw new UsageException(
                "next can point into JSON and XML, but not into %s (use next=header:NAME)"
                    .formatted(format));
      };
    } catch (XMLStreamException | JsonProcessingException e) {
      throw new DataException("the next page cannot be told: " + Explanation.of(e), e);
    }
  }

  private static String inJson(InputStream in, String pointer) throws IOException {
    TokenFilter filter = new JsonPointerBasedFilter(JsonPointer.compile(pointer));
    try (JsonParser parser =
        new FilteringParserDelegate(
            JSON.createParser(in), filter, TokenFilter.Inclusion.ONLY_INCLUDE_ALL, false)) {
      JsonToken token = parser.nextToken();
      if (token == null || token == JsonToken.VALUE_NULL || token == JsonToken.VALUE_FALSE) {
        return "";
      }
      if (!token.isScalarValue()) {
        throw new DataException("next points at a list or an object, rather than at one value")
            .inField(pointer);
      }
      return parser.getText();
    }
  }

  private static String inXml(InputStream in, String pointer) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    String[] parts = pointer.replaceAll("(?<=/)[^/:]+:", "").split("/@", 2);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    Deque<String> paths = new ArrayDeque<>(List.of(""));
    while (xml.hasNext()) {
      xml.next();
      if (xml.isEndElement()) {
        paths.pop();
      } else if (xml.isStartElement()) {
        paths.push(paths.element() + "/" + xml.getLocalName());
        if (paths.element().equals(parts[0])) {
          String value =
              parts.length > 1 ? xml.getAttributeValue(null, parts[1]) : xml.getElementText();
          return requireNonNullElse(value, "").strip();
        }
      }
    }
    return "";
  }
}
