package crossdock.format.sheet;

import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One XML part of a workbook, walked by local names, so that strict and usual files read alike. */
public final class XmlPartReader implements Closeable {
  /** A character may be spelled as {@code _x000D_}. */
  private static final int LONGEST_ESCAPE = 7;

  private static final int LONGEST_CELL = 32_767 * LONGEST_ESCAPE;

  private final String name;
  private final InputStream in;
  private final XMLStreamReader xml;
  private final Limits limits;
  private final long longestText;
  private final StringBuilder text = new StringBuilder();

  public XmlPartReader(String name, InputStream in, Limits limits) {
    this.name = name;
    this.in = in;
    this.limits = limits;
    this.longestText = Math.max(LONGEST_CELL, RecordGauge.longestText(limits));
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, false);
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, (int) longestText);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    try {
      this.xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(name, e);
    }
  }

  /** Moves to the next start tag at any depth; false at the end of the part. */
  public boolean nextElement() {
    int event;
    do {
      event = next();
    } while (event != START_ELEMENT && event != END_DOCUMENT);
    return event == START_ELEMENT;
  }

  /** Moves to the next child, which must then be read or skipped; false at the parent's end. */
  public boolean nextChild() {
    int event;
    do {
      event = next();
    } while (event != START_ELEMENT && event != END_ELEMENT);
    return event == START_ELEMENT;
  }

  public void skip() {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild() ? 1 : -1;
    }
  }

  public String element() {
    return xml.getLocalName();
  }

  /** Empty if there is none. */
  public String attribute(String localName) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(localName)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Whether an attribute of this local name has this value, in any namespace. */
  public boolean has(String localName, String value) {
    return IntStream.range(0, xml.getAttributeCount())
        .anyMatch(
            i ->
                xml.getAttributeLocalName(i).equals(localName)
                    && xml.getAttributeValue(i).equals(value));
  }

  /** Whether an attribute is there and says yes, in either of XML's spellings. */
  public boolean flag(String attribute) {
    String given = attribute(attribute);
    return given.equals("1") || given.equals("true");
  }

  public int number(String attribute, int otherwise) {
    String given = attribute(attribute);
    try {
      return given.isEmpty() ? otherwise : Integer.parseInt(given);
    } catch (NumberFormatException e) {
      throw damaged();
    }
  }

  /** The text of this element. */
  public String text() {
    return text(child -> "");
  }

  /**
   * The text of this element and of those in it.
   *
   * @param standIn gives the text for the element that this stands at, or null to read what is in
   *     it
   */
  public String text(Function<XmlPartReader, @Nullable String> standIn) {
    text.setLength(0);
    appendText(standIn);
    return text.toString();
  }

  /** The text of the {@code t} elements in this one and in its runs, without phonetic guides. */
  public String textOfRuns() {
    text.setLength(0);
    for (int depth = 1; depth > 0; ) {
      if (!nextChild()) {
        depth--;
      } else if (element().equals("r")) {
        depth++;
      } else if (element().equals("t")) {
        appendText(child -> "");
      } else {
        skip();
      }
    }
    return text.toString();
  }

  private void appendText(Function<XmlPartReader, @Nullable String> standIn) {
    for (int depth = 1; depth > 0; ) {
      int event = next();
      String replaced = event == START_ELEMENT ? standIn.apply(this) : null;
      if (replaced != null) {
        text.append(replaced);
        skip();
      } else if (event == START_ELEMENT || event == END_ELEMENT) {
        depth += event == START_ELEMENT ? 1 : -1;
      } else if (xml.isCharacters() || event == XMLStreamReader.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
      checkLength(text.length());
    }
  }

  /** Refuses a text of this length if it is past the limit. */
  public void checkLength(int length) {
    if (length > longestText) {
      throw limits.exceeded(Limit.RECORD_SIZE);
    }
  }

  private int next() {
    try {
      return xml.next();
    } catch (XMLStreamException e) {
      throw String.valueOf(e.getMessage()).contains("Text size limit")
          ? limits.exceeded(Limit.RECORD_SIZE)
          : damaged(name, e);
    }
  }

  public DataException damaged() {
    return damaged(name, null);
  }

  static DataException damaged(String name, @Nullable Exception cause) {
    return new DataException("the workbook's part " + Messages.quote(name) + " is damaged", cause)
        .advise("send it again");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
