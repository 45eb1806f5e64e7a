package crossdock.format.display;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Option;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.table.Columns;
import crossdock.record.Messages;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A table in GitHub's Markdown, in which text never becomes markup. */
@AutoService(Format.class)
public final class MarkdownFormat implements WritableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "markdown",
          "A Markdown table",
          List.of("md", "markdown"),
          List.of("text/markdown"),
          Set.of(),
          Set.of(Declaration.Trait.TEXT));

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of();
  }

  @Override
  public RecordWriter write(Writing writing) throws IOException {
    return new AlignedWriter(writing, new Pipes());
  }

  private static final class Pipes implements AlignedWriter.Style {
    private static final String MARKUP = "\\`*_[]<>|&~$";

    @Override
    public String escape(String given) {
      String text = given.replace("\r\n", "\n");
      StringBuilder cell = new StringBuilder();
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        boolean atEdge = i == 0 || i == text.length() - 1;
        if (c == '\n') {
          cell.append("<br>");
        } else if (Character.isISOControl(c) || (c == ' ' && atEdge)) {
          cell.append(c == ' ' || c == '\t' ? "&#" + (int) c + ";" : Messages.oneLine("" + c));
        } else if (MARKUP.indexOf(c) >= 0 && (c != '_' || atEdge || !isInWord(text, i))) {
          cell.append('\\').append(c);
        } else {
          cell.append(c);
        }
      }
      return cell.toString();
    }

    /** An underscore there starts no emphasis. */
    private static boolean isInWord(String text, int index) {
      return Character.isLetterOrDigit(text.charAt(index - 1))
          && Character.isLetterOrDigit(text.charAt(index + 1));
    }

    @Override
    public List<String> rule(Columns columns) {
      List<String> rule = new ArrayList<>();
      for (String hyphens : columns.rule()) {
        String start = "-".repeat(Math.max(2, hyphens.length() - 1));
        rule.add(start + (columns.isRight(rule.size()) ? ":" : "-"));
      }
      return rule;
    }

    @Override
    public String line(Columns columns, List<String> cells) {
      return "| " + columns.line(cells, " | ") + " |";
    }
  }
}
