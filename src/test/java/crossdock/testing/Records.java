package crossdock.testing;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Records for tests, written and shown as YAML flow mappings. */
public final class Records {
  private Records() {}

  /** One record a line. The key {@code _type} gives the record's type. */
  public static List<DataRecord> of(String... lines) {
    List<DataRecord> records = new ArrayList<>();
    for (String line : lines) {
      DataRecord read = (DataRecord) Descriptor.parse("r.yaml", "{" + line + "}").value();
      List<String> names = read.shape().names().stream().filter(n -> !n.equals("_type")).toList();
      records.add(
          DataRecord.of(
                  Shape.of(names),
                  names.stream().map(read::value).toList(),
                  Position.line(records.size() + 1))
              .withType(read.value("_type") instanceof Scalar type ? type.text() : null));
    }
    return records;
  }

  /** A stream that declares nothing, as a document's does. */
  public static RecordSource stream(String... lines) {
    return RecordSource.of(Outline.UNDECLARED, of(lines));
  }

  /** A table of text, from lines of cells between commas, the header first. */
  public static RecordSource table(String header, String... rows) {
    Shape shape = Shape.of(header.split(",", -1));
    List<DataRecord> records = new ArrayList<>();
    for (String row : rows) {
      List<TextValue> cells = Stream.of(row.split(",", -1)).map(TextValue::of).toList();
      records.add(DataRecord.of(shape, cells, Position.line(records.size() + 2)));
    }
    return RecordSource.of(Outline.table(shape), records);
  }

  /** All the records of a pass, each held to what the stream declared. */
  public static List<DataRecord> all(RecordSource source) throws IOException {
    List<DataRecord> records = new ArrayList<>();
    source.forEach(records::add);
    for (DataRecord record : records) {
      if (source.outline().fields() != null) {
        assertThat(record.shape()).isEqualTo(source.outline().fields());
      }
      if (source.outline().flat()) {
        assertThat(record.values()).extracting(Value::kind).doesNotContain(Kind.LIST, Kind.RECORD);
      }
    }
    return records;
  }
}
