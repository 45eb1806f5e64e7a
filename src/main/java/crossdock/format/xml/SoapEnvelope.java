package crossdock.format.xml;

import crossdock.format.Findings;
import crossdock.format.document.NameSample;
import crossdock.format.xml.XmlEvents.Event;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.IOException;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A pass over a SOAP envelope that finds what its body holds, and refuses a Fault. */
final class SoapEnvelope {
  private static final int LONGEST_FAULT = 1000;
  private static final int BODY_DEPTH = 2;

  private final XmlEvents events;
  private final NameSample headers = new NameSample();
  private String namespace = "";
  private boolean hasBody;
  private long payloads;

  /** The versions of SOAP. */
  enum Version {
    V1_1("1.1", "http://schemas.xmlsoap.org/soap/envelope/"),
    V1_2("1.2", "http://www.w3.org/2003/05/soap-envelope");

    private final String number;
    private final String namespace;

    Version(String number, String namespace) {
      this.number = number;
      this.namespace = namespace;
    }

    static Version parse(String number) {
      return Stream.of(values())
          .filter(version -> version.number.equals(number))
          .findFirst()
          .orElseThrow(IllegalArgumentException::new);
    }

    static boolean owns(String namespace) {
      return Stream.of(values()).anyMatch(version -> version.namespace.equals(namespace));
    }

    String namespace() {
      return namespace;
    }
  }

  private SoapEnvelope(XmlEvents events) {
    this.events = events;
  }

  /** The input as a document whose root is the one element in the body, or else the body. */
  static XmlInput open(XmlInput whole, Findings findings) throws IOException {
    try (XmlEvents events = whole.open()) {
      SoapEnvelope envelope = new SoapEnvelope(events);
      if (events.next() == Event.END_OF_INPUT) {
        return whole;
      }
      envelope.visit();
      if (!envelope.headers.isEmpty()) {
        findings.remark("passed over the SOAP headers " + envelope.headers);
      }
      int rootDepth = envelope.payloads == 1 ? BODY_DEPTH + 1 : BODY_DEPTH;
      return whole.through(() -> new BodyWindow(envelope.namespace, rootDepth));
    }
  }

  private void visit() throws IOException {
    namespace = Objects.toString(events.parser().getNamespaceURI(), "");
    Position start = events.start();
    if (!Version.owns(namespace) || !is("Envelope")) {
      throw new DataException(
              "the root "
                  + Messages.quote(events.name())
                  + " is not an Envelope of SOAP 1.1 or 1.2")
          .at(start)
          .advise("use --from xml");
    }
    boolean inBody = false;
    for (Event event = events.next(); event != Event.END_OF_INPUT; event = events.next()) {
      if (event == Event.START && events.depth() == BODY_DEPTH) {
        inBody = is("Body");
        checkPart(inBody);
      } else if (event == Event.START && events.depth() == BODY_DEPTH + 1) {
        visitEntry(inBody);
      } else if (event == Event.TEXT
          && events.depth() <= BODY_DEPTH
          && !events.parser().isWhiteSpace()) {
        throw new DataException("text stands in the envelope, outside any element of the message")
            .at(events.start())
            .advise("use --from xml");
      }
    }
    if (!hasBody) {
      throw new DataException("the envelope has no Body").at(start);
    }
  }

  private void checkPart(boolean body) {
    if (body ? hasBody : !is("Header")) {
      throw new DataException(
              "an envelope holds a Header and one Body, but here is " + events.name())
          .at(events.start())
          .advise("use --from xml");
    }
    hasBody |= body;
  }

  private void visitEntry(boolean inBody) throws IOException {
    if (!inBody) {
      headers.add(events.name());
    } else if (is("Fault")) {
      throw fault();
    } else {
      payloads++;
    }
  }

  private boolean is(String localName) {
    return localName.equals(events.parser().getLocalName())
        && namespace.equals(events.parser().getNamespaceURI());
  }

  /** Both versions put the code first, then the reason, then the details. */
  private DataException fault() throws IOException {
    Position start = events.start();
    StringJoiner parts = new StringJoiner(": ");
    StringBuilder part = new StringBuilder();
    while (events.depth() > BODY_DEPTH && parts.length() + part.length() < LONGEST_FAULT) {
      Event event = events.next();
      part.append(event == Event.TEXT ? events.parser().getText() : " ");
      if (event == Event.END && events.depth() == BODY_DEPTH + 1) {
        addWords(part, parts);
      }
    }
    addWords(part, parts);
    return new DataException("the message is a SOAP Fault: " + Messages.oneLine(parts.toString()))
        .at(start)
        .advise("to read the Fault as data, use --from xml");
  }

  private static void addWords(StringBuilder part, StringJoiner parts) {
    String words = part.toString().strip().replaceAll("\\s+", " ");
    if (!words.isEmpty()) {
      parts.add(words.length() > LONGEST_FAULT ? words.substring(0, LONGEST_FAULT) + "..." : words);
    }
    part.setLength(0);
  }

  /** Shows only the body, from a depth down. */
  private static final class BodyWindow implements XmlEvents.Window {
    private final String namespace;
    private final int rootDepth;
    private boolean inBody;

    BodyWindow(String namespace, int rootDepth) {
      this.namespace = namespace;
      this.rootDepth = rootDepth;
    }

    @Override
    public boolean shows(Event event, XmlEvents events) {
      if (event == Event.START && events.depth() == BODY_DEPTH) {
        inBody =
            events.parser().getLocalName().equals("Body")
                && namespace.equals(events.parser().getNamespaceURI());
      }
      return inBody && events.depth() + (event == Event.END ? 1 : 0) >= rootDepth;
    }
  }
}
