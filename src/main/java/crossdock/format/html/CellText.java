package crossdock.format.html;

import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** A cell's text as a browser shows it: white space collapsed, and a line for each block. */
final class CellText implements NodeFilter {
  private static final Pattern KEEPS_SPACE =
      Pattern.compile("(?i)white-space\\s*:\\s*pre(?!-line)");

  private static final Set<String> BLOCKS =
      Set.of(
          "p",
          "div",
          "li",
          "ul",
          "ol",
          "dl",
          "dt",
          "dd",
          "pre",
          "blockquote",
          "hr",
          "table",
          "tr",
          "h1",
          "h2",
          "h3",
          "h4",
          "h5",
          "h6",
          "section",
          "address",
          "option");

  private final StringBuilder text = new StringBuilder();

  /** White space that is written only if more text follows. */
  private final StringBuilder pending = new StringBuilder();

  private int exactFrom = -1;

  private CellText() {}

  static String of(Element cell) {
    CellText visitor = new CellText();
    cell.filter(visitor);
    return visitor.text.toString();
  }

  /** Whether text would lose or change white space in a cell that does not keep it. */
  static boolean needsKeeping(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean atEdge = i == 0 || i == text.length() - 1;
      if (isSpace(c) && (atEdge || c < ' ' || isSpace(text.charAt(i - 1)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' || c == '\u00A0';
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode piece) {
      add(piece);
    } else if (node instanceof Element element) {
      String style = element.attr("style");
      if (depth > 0 && HiddenParts.isHidden(element)) {
        return FilterResult.SKIP_ENTIRELY;
      }
      if (element.nameIs("br")) {
        dropSpaces();
        pending.append('\n');
      }
      part(element, depth);
      if (exactFrom < 0 && (element.nameIs("pre") || KEEPS_SPACE.matcher(style).find())) {
        exactFrom = depth;
      }
    }
    return FilterResult.CONTINUE;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element) {
      part(element, depth);
      exactFrom = exactFrom == depth ? -1 : exactFrom;
    }
    return FilterResult.CONTINUE;
  }

  private void part(Element element, int depth) {
    if (BLOCKS.contains(element.normalName())) {
      dropSpaces();
      pending.append(pending.isEmpty() ? "\n" : "");
    } else if (depth > 0 && HtmlElementReader.isCell(element) && pending.isEmpty()) {
      pending.append(' ');
    }
  }

  private void dropSpaces() {
    pending.setLength(pending.lastIndexOf("\n") + 1);
  }

  private void add(TextNode node) {
    String piece = node.getWholeText();
    if (exactFrom >= 0) {
      boolean opensPre = node.siblingIndex() == 0 && node.parentNameIs("pre");
      int from = opensPre && piece.indexOf(PageText.LINE_END) == 0 ? 1 : 0;
      flush();
      text.append(piece.substring(from).replace(PageText.LINE_END, '\n'));
      return;
    }
    for (int i = 0; i < piece.length(); i++) {
      char c = piece.charAt(i);
      if (!isSpace(c)) {
        flush();
        text.append(c);
      } else if (c == '\u00A0') {
        pending.append(c);
      } else if (pending.isEmpty() || pending.charAt(pending.length() - 1) == '\u00A0') {
        pending.append(' ');
      }
    }
  }

  private void flush() {
    if (!pending.isEmpty()) {
      text.append(text.isEmpty() ? "" : pending);
      pending.setLength(0);
    }
  }
}
