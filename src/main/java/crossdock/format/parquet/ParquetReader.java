package crossdock.format.parquet;

import crossdock.format.Reading;
import crossdock.format.typed.Channel;
import crossdock.format.typed.Restoration;
import crossdock.format.typed.TypedTable;
import crossdock.format.typed.Unpacker;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file. */
final class ParquetReader implements RecordReader {
  private final Reading reading;
  private final Footer footer;
  private final Node root;
  private final Unpacker unpacker;
  private final Iterator<RowGroup> groups;
  private final SeekableByteChannel file;
  private final Map<Integer, ChronoUnit> durations;
  private RowAssembler assembly;
  private long leftInGroup;
  private long row;

  private ParquetReader(Reading reading, Channel input, Footer footer, Node root)
      throws IOException {
    this.reading = reading;
    this.footer = footer;
    this.root = root;
    this.unpacker = new Unpacker(reading.limits());
    this.groups = footer.content().getRow_groups().iterator();
    this.assembly = new RowAssembler(List.of(), reading.limits());
    this.durations = ArrowDurations.of(footer.metadata(ArrowDurations.KEY), root.end());
    this.file = input.open();
  }

  static RecordSource records(Reading reading) throws IOException {
    Channel input = Channel.of(reading);
    Footer footer;
    try (SeekableByteChannel file = input.open()) {
      footer = Footer.read(file, reading.limits());
    }
    Node root;
    try {
      root = Node.root(footer.content().getSchema(), reading.limits());
    } catch (IllegalArgumentException e) {
      throw footer.damaged();
    }
    boolean flat = root.children().stream().allMatch(ParquetReader::isFlat);
    RecordSource rows =
        RecordSource.of(
            new Outline(root.shape(), flat, false),
            () -> new ParquetReader(reading, input, footer, root));
    return Restoration.of(rows, footer.metadata(TypedTable.HINTS_KEY));
  }

  private static boolean isFlat(Node field) {
    return field.isColumn()
        && !field.isRepeated()
        && field.element().getConverted_type() != ConvertedType.INTERVAL;
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    Position position = new Position.InRows(row + 1);
    try {
      while (leftInGroup == 0) {
        assembly.checkEnded();
        if (!groups.hasNext()) {
          return null;
        }
        enter(groups.next());
      }
      leftInGroup--;
      row++;
      return assembly.row(root, position);
    } catch (DataException e) {
      throw e.at(position);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void enter(RowGroup group) {
    List<Node> columns = root.columns();
    List<Cursor> cursors = new ArrayList<>();
    assembly = new RowAssembler(cursors, reading.limits());
    leftInGroup = group.getNum_rows();
    if (leftInGroup == 0) {
      return;
    }
    if (leftInGroup < 0 || columns.isEmpty() || group.getColumnsSize() != columns.size()) {
      throw footer.damaged();
    }
    ColumnPageReader.Source source = new ColumnPageReader.Source(file, footer.start(), unpacker);
    boolean binaryAsText = reading.options().get(ParquetFormat.BINARY_AS_TEXT);
    for (Node column : columns) {
      if (group.getColumns().get(column.first()).isSetFile_path()) {
        throw new DataException("this is a summary, whose rows lie in other files")
            .advise("send those files");
      }
      ColumnMetaData chunk = group.getColumns().get(column.first()).getMeta_data();
      if (chunk == null || chunk.getType() != column.element().getType()) {
        throw footer.damaged();
      }
      cursors.add(
          new Cursor(
              column,
              new ColumnPageReader(source, chunk, String.join(".", column.path())),
              ParquetValues.of(column.element(), binaryAsText, durations.get(column.first())),
              footer));
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
