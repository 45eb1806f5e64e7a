package crossdock.format.html;

import static java.util.Objects.requireNonNull;

import crossdock.format.Limits;
import crossdock.format.document.ReadAhead;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.Iterator;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** One pass over a page, which gives each element when it has ended and numbers the tables. */
final class HtmlElementReader implements Closeable {
  private final PageText text;
  private final ReadAhead readAhead;
  private final StreamParser parser;
  private final Iterator<Element> elements;
  private final IdentityHashMap<Element, Integer> openTables = new IdentityHashMap<>();
  private int tables;
  private @Nullable Element last;

  HtmlElementReader(TextInput input, Limits limits) throws IOException {
    text = new PageText(input.openReader());
    readAhead = new ReadAhead(text, limits);
    parser = new StreamParser(Parser.htmlParser().setTrackPosition(true)).parse(readAhead, "");
    elements = parser.iterator();
  }

  /** The next element to end, or null. */
  @Nullable Element next() throws IOException {
    openTables.remove(last);
    try {
      last = elements.hasNext() ? elements.next() : null;
      return last;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (DataException e) {
      throw e.at(text.end());
    }
  }

  /** A table's number from 1, in the order of their start tags. */
  int numberOf(Element table) {
    Integer number = openTables.get(table);
    if (number == null) {
      Element outer = around(table, "table");
      if (outer != null) {
        numberOf(outer);
      }
      number = ++tables;
      openTables.put(table, number);
    }
    return number;
  }

  /** The nearest element of a name that holds this one. */
  static @Nullable Element around(Element element, String name) {
    Element outer = element.parent();
    while (outer != null && !outer.nameIs(name)) {
      outer = outer.parent();
    }
    return outer;
  }

  static boolean isCell(Element element) {
    return element.nameIs("td") || element.nameIs("th");
  }

  /** Notes that the parser has not gathered too much at once. */
  void progress() {
    readAhead.tokenTaken();
  }

  /** Lets go of an element, and of the text and comments before it. */
  void forget(Element element) {
    progress();
    forgetLinesBefore(element);
    for (Node before = element.previousSibling();
        before != null && !(before instanceof Element);
        before = element.previousSibling()) {
      before.remove();
    }
    if (element.parent() != null && !element.nameIs("body") && !element.nameIs("html")) {
      element.remove();
    }
  }

  void forgetLinesBefore(Element element) {
    text.placeOf(element.sourceRange().startPos());
  }

  /** Where an element stands. None before it can be asked for afterwards. */
  Position.InText span(Element element) {
    Position.InText start = text.placeOf(element.sourceRange().startPos());
    int after = Math.max(element.endSourceRange().endPos(), element.sourceRange().endPos());
    Position.InText end = text.placeOf(after - 1);
    return new Position.InText(start.line(), start.column(), end.line(), end.column());
  }

  PageText text() {
    return text;
  }

  /** What has not been forgotten. */
  Document document() {
    return parser.document();
  }

  @Override
  public void close() throws IOException {
    parser.close();
    text.close();
  }
}
