package crossdock.report;

import java.io.IOException;
import java.util.List;

/**
 * One part of a document, with every value already spelled as it is to be read. Its text holds no
 * control character but the line feed.
 */
public sealed interface Block
    permits Block.Heading,
        Block.Caption,
        Block.Paragraph,
        Block.Note,
        Block.Figures,
        Block.Items,
        Block.Table,
        Chart {
  void accept(Visitor visitor) throws IOException;

  /**
   * A new kind of block gets a method here, and the compiler then names each writer that lacks it.
   */
  interface Visitor {
    void heading(Heading heading) throws IOException;

    void caption(Caption caption) throws IOException;

    void paragraph(Paragraph paragraph) throws IOException;

    void note(Note note) throws IOException;

    void figures(Figures figures) throws IOException;

    void items(Items items) throws IOException;

    void table(Table table) throws IOException;

    void chart(Chart chart) throws IOException;
  }

  /** The level is 1 or 2. The document's title stands above both. */
  record Heading(int level, String text) implements Block {
    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.heading(this);
    }
  }

  /** The title of the next block, which stays on that one's page. */
  record Caption(String text) implements Block {
    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.caption(this);
    }
  }

  /** Running text. */
  record Paragraph(String text) implements Block {
    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.paragraph(this);
    }
  }

  /** A remark in small print on the block before it, such as what that leaves out. */
  record Note(String text) implements Block {
    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.note(this);
    }
  }

  /** Key figures, shown large. */
  record Figures(List<Figure> figures) implements Block {
    /** One key figure. */
    public record Figure(String label, String value) {}

    /** How many stand side by side, so that the rows are about equally full. */
    public int perRow() {
      int rows = (figures.size() + 3) / 4;
      return (figures.size() + rows - 1) / rows;
    }

    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.figures(this);
    }
  }

  /** A list with bullets. */
  record Items(List<String> items) implements Block {
    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.items(this);
    }
  }

  /**
   * A table with a row of headers.
   *
   * @param totals the last row, or empty if there is none
   */
  record Table(List<Header> headers, List<List<String>> rows, List<String> totals)
      implements Block {
    /** The head of a column. One of numbers is set to the right. */
    public record Header(String label, boolean numeric) {}

    /** Whether a row may be higher than a page, and so must be free to break. */
    public static boolean isLong(List<String> row) {
      return row.stream().anyMatch(text -> text.length() >= 300 || text.lines().count() >= 20);
    }

    public List<String> labels() {
      return headers.stream().map(Header::label).toList();
    }

    @Override
    public void accept(Visitor visitor) throws IOException {
      visitor.table(this);
    }
  }
}
