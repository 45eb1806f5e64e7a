package crossdock.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Writing;
import crossdock.format.typed.TypedColumn;
import crossdock.format.typed.TypedTable;
import crossdock.format.typed.TypedWriter;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.RecordWriter;
import crossdock.record.Value;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.factory.DefaultV1ValuesWriterFactory;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** Takes records apart into columns, and writes them a row group at a time. */
final class ParquetWriter implements RecordWriter {
  private static final long GROUP_WEIGHT = 24L << 20;
  private static final int DICTIONARY_BYTES = 256 * 1024;

  private final TypedTable table;
  private final Node root;
  private final OutputStream out;
  private final ParquetFormat.Codec codec;
  private final FileMetaData footer;
  private final ParquetProperties encoders =
      ParquetProperties.builder()
          .withValuesWriterFactory(new DefaultV1ValuesWriterFactory())
          .withDictionaryPageSize(DICTIONARY_BYTES)
          .build();
  private List<Chunk> chunks = List.of();
  private long rowsInGroup;
  private long offset = Footer.MAGIC.length();

  private ParquetWriter(Writing writing, TypedTable table) throws IOException {
    this.table = table;
    this.footer = new FileMetaData(1, Elements.of(table.columns()), 0, new ArrayList<>());
    this.root = Node.root(footer.getSchema(), writing.limits());
    this.codec = writing.options().get(ParquetFormat.CODEC);
    this.out = new BufferedOutputStream(writing.out(), 64 * 1024);
    out.write(Footer.MAGIC.getBytes(UTF_8));
  }

  static RecordWriter of(Writing writing) throws IOException {
    return TypedWriter.open(
        writing,
        new TypedTable.Abilities(name -> name.isEmpty() ? "_" : name, true),
        table -> new ParquetWriter(writing, table));
  }

  @Override
  public void write(DataRecord record) throws IOException {
    if (rowsInGroup++ == 0) {
      chunks = root.columns().stream().map(column -> new Chunk(column, encoders, codec)).toList();
    }
    DataRecord row = table.row(record);
    if (row.holdsOnlyText()) {
      for (int i = 0; i < row.size(); i++) {
        chunks.get(i).addText(row, i);
      }
    } else {
      add(table.columns(), root, row, 0);
    }
    long weight = 0;
    for (Chunk chunk : chunks) {
      weight += chunk.weight();
    }
    if (weight >= GROUP_WEIGHT) {
      endGroup();
    }
  }

  private void add(TypedColumn type, Node node, Value value, int repetition) throws IOException {
    if (value == NullValue.NULL) {
      addAbsent(node, repetition);
    } else if (value instanceof DataRecord record) {
      for (int i = 0; i < record.size(); i++) {
        add(type.fields().get(i), node.children().get(i), record.value(i), repetition);
      }
    } else if (value instanceof ListValue list) {
      Node repeated = node.children().get(0);
      if (list.items().isEmpty()) {
        addAbsent(repeated, repetition);
      }
      for (int i = 0; i < list.items().size(); i++) {
        add(
            type.item(),
            repeated.children().get(0),
            list.items().get(i),
            i == 0 ? repetition : repeated.repetition());
      }
    } else {
      chunks.get(node.first()).add(type, value, repetition);
    }
  }

  private void addAbsent(Node node, int repetition) throws IOException {
    for (int i = node.first(); i < node.end(); i++) {
      chunks.get(i).addAbsent(repetition, node.definition() - 1);
    }
  }

  private void endGroup() throws IOException {
    RowGroup group = new RowGroup(new ArrayList<>(), 0, rowsInGroup).setFile_offset(offset);
    for (Chunk chunk : chunks) {
      ColumnMetaData metadata = chunk.writeTo(out, offset);
      offset += metadata.getTotal_compressed_size();
      group.addToColumns(new ColumnChunk(0).setMeta_data(metadata));
      group.setTotal_byte_size(group.getTotal_byte_size() + metadata.getTotal_uncompressed_size());
    }
    footer.addToRow_groups(group.setTotal_compressed_size(offset - group.getFile_offset()));
    footer.setNum_rows(footer.getNum_rows() + rowsInGroup);
    chunks = List.of();
    rowsInGroup = 0;
  }

  @Override
  public void finish() throws IOException {
    if (rowsInGroup > 0) {
      endGroup();
    }
    footer.setCreated_by("crossdock version 1");
    footer.setColumn_orders(
        Collections.nCopies(root.end(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
    if (!table.hints().isEmpty()) {
      footer.addToKey_value_metadata(new KeyValue(TypedTable.HINTS_KEY).setValue(table.hints()));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    bytes.writeTo(out);
    out.write(
        ByteBuffer.allocate(Integer.BYTES).putInt(Integer.reverseBytes(bytes.size())).array());
    out.write(Footer.MAGIC.getBytes(UTF_8));
    out.flush();
  }
}
