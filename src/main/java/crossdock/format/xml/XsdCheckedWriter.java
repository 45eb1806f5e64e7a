package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.format.Writing;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.ValidatorHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Writes XML and holds the very bytes against an XML Schema. If they are not valid, it writes them
 * again up to the faulty element, so that the fault names its record and field.
 */
final class XsdCheckedWriter implements RecordWriter {
  /** The envelope and its body, which are not the schema's to judge. */
  private static final int SOAP_DEPTH = 2;

  private static final int MOST_FAULTS_OF_A_TAG = 4;

  private static final String LOCALE = "http://apache.org/xml/properties/locale";

  private final Writing writing;
  private final Path xsd;
  private final javax.xml.validation.Schema schema;
  private final SoapEnvelope.@Nullable Version soap;
  private final @Nullable DataRecord document;
  private final Spool copy;
  private final XmlWriter writer;

  XsdCheckedWriter(
      Writing writing, Path xsd, SoapEnvelope.@Nullable Version soap, @Nullable DataRecord document)
      throws IOException {
    this.writing = writing;
    this.xsd = xsd;
    this.schema = load(xsd);
    this.soap = soap;
    this.document = document;
    this.copy = new Spool(writing.scratch());
    this.writer = new XmlWriter(to(copy), soap, document, XsdViolation.NONE);
  }

  /** It may include other files, and nothing from the network. */
  private static javax.xml.validation.Schema load(Path xsd) {
    if (!Files.isRegularFile(xsd)) {
      throw new UsageException("there is no file " + xsd + ", which the option xsd names");
    }
    try {
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      factory.setProperty(LOCALE, Locale.ROOT);
      return factory.newSchema(xsd.toFile());
    } catch (SAXException e) {
      throw new UsageException(
          "%s%s is not an XML Schema that can be used: %s"
              .formatted(
                  xsd.getFileName(),
                  e instanceof SAXParseException at ? " line " + at.getLineNumber() : "",
                  e.getMessage()));
    }
  }

  private Writing to(OutputStream out) {
    return new Writing(
        writing.records(),
        out,
        writing.options(),
        writing.limits(),
        writing.findings(),
        writing.scratch(),
        writing.schema());
  }

  @Override
  public void write(DataRecord record) throws IOException {
    writer.write(record);
  }

  @Override
  public void finish() throws IOException {
    writer.finish();
    ByteSource written = copy.finish();
    XsdViolation violation = validate(written);
    if (!violation.equals(XsdViolation.NONE)) {
      XmlWriter again =
          new XmlWriter(to(OutputStream.nullOutputStream()), soap, document, violation);
      if (document == null) {
        writing.records().forEach(again::write);
      }
      again.finish();
      throw new DataException(violation.reason());
    }
    try (InputStream in = written.open()) {
      in.transferTo(writing.out());
    }
    writing.out().flush();
  }

  private XsdViolation validate(ByteSource written) throws IOException {
    Numbering elements = new Numbering(soap == null ? 0 : SOAP_DEPTH);
    try (InputStream in = written.open()) {
      ValidatorHandler validator = schema.newValidatorHandler();
      validator.setProperty(LOCALE, Locale.ROOT);
      elements.setParent(SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader());
      elements.setContentHandler(validator);
      validator.setErrorHandler(elements);
      elements.parse(new InputSource(in));
      return XsdViolation.NONE;
    } catch (SAXException e) {
      return new XsdViolation(
          requireNonNullElse(elements.open.peek(), 1L),
          "the XML is not valid by " + xsd.getFileName() + ": " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    copy.close();
  }

  /** Knows the numbers of the open elements, and passes on those below some depth. */
  private static final class Numbering extends XMLFilterImpl {
    final Deque<Long> open = new ArrayDeque<>();
    private final List<String> faultsOfTag = new ArrayList<>();
    private final int hiddenDepth;
    private boolean inStartTag;
    private long started;

    Numbering(int hiddenDepth) {
      this.hiddenDepth = hiddenDepth;
    }

    @Override
    public void startElement(String uri, String local, String tag, Attributes attributes)
        throws SAXException {
      open.push(++started);
      if (open.size() > hiddenDepth) {
        inStartTag = true;
        super.startElement(uri, local, tag, attributes);
        inStartTag = false;
      }
      if (!faultsOfTag.isEmpty()) {
        throw new SAXException(String.join(" ", faultsOfTag));
      }
    }

    /** Of an attribute's bad value, only the validator's second fault names the attribute. */
    @Override
    public void error(SAXParseException fault) throws SAXException {
      if (!inStartTag) {
        throw fault;
      }
      if (faultsOfTag.size() < MOST_FAULTS_OF_A_TAG) {
        faultsOfTag.add(String.valueOf(fault.getMessage()));
      }
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
      if (open.size() > hiddenDepth) {
        super.characters(text, start, length);
      }
    }

    @Override
    public void endElement(String uri, String local, String tag) throws SAXException {
      if (open.size() > hiddenDepth) {
        super.endElement(uri, local, tag);
      }
      open.pop();
    }
  }
}
