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
import java.util.List;
import java.util.Set;

/** A table for a terminal. No cell is cut, and none can send the terminal a command. */
@AutoService(Format.class)
public final class TableFormat implements WritableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "table",
          "A table aligned for a terminal",
          List.of("txt", "table"),
          List.of("text/plain"),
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
    return new AlignedWriter(writing, new Plain());
  }

  private static final class Plain implements AlignedWriter.Style {
    @Override
    public String escape(String text) {
      return Messages.oneLine(text);
    }

    @Override
    public List<String> rule(Columns columns) {
      return columns.rule();
    }

    @Override
    public String line(Columns columns, List<String> cells) {
      return columns.line(cells, "  ").stripTrailing();
    }
  }
}
