package crossdock.report;

import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Breaks text into lines of a width, by whatever measure a writer has. */
public final class Wrapping {
  private Wrapping() {}

  /** At least one line. A word is broken only if it is wider than a line. */
  public static List<String> lines(String text, double width, ToDoubleFunction<String> measure) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      if (measure.applyAsDouble(paragraph) <= width) {
        lines.add(paragraph);
        continue;
      }
      String line = "";
      for (String word : words(paragraph)) {
        boolean fits = measure.applyAsDouble(word.stripTrailing()) <= width;
        for (String piece : fits ? List.of(word) : characters(word)) {
          if (!line.isEmpty() && measure.applyAsDouble((line + piece).stripTrailing()) > width) {
            lines.add(line.stripTrailing());
            line = "";
          }
          line = line.concat(piece);
        }
      }
      lines.add(line.stripTrailing());
    }
    return lines;
  }

  /** One line, ended with an ellipsis if it is wider than there is room. */
  public static String cut(String text, double width, ToDoubleFunction<String> measure) {
    if (measure.applyAsDouble(text) <= width) {
      return text;
    }
    String start = "";
    for (String piece : characters(text)) {
      if (measure.applyAsDouble(start + piece + "…") > width) {
        break;
      }
      start = start.concat(piece);
    }
    return start.stripTrailing() + "…";
  }

  /** The parts of a text between which a line may break, each with the spaces after it. */
  public static List<String> words(String text) {
    return List.of(text.split("(?<=[ \n])(?=[^ ])", -1));
  }

  private static List<String> characters(String text) {
    BreakIterator breaks = BreakIterator.getCharacterInstance(Locale.ROOT);
    List<String> pieces = new ArrayList<>();
    breaks.setText(text);
    int start = breaks.first();
    for (int end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
      pieces.add(text.substring(start, end));
      start = end;
    }
    return pieces;
  }
}
