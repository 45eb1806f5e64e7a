package crossdock.check.cases;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.TypeField;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.TextValue;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records that a case gives: written in it, or in a file of any format that it names. */
record Rows(List<DataRecord> written, @Nullable Path file) {
  static Rows read(Descriptor place, Path routes) {
    if (place.value() instanceof TextValue) {
      return new Rows(List.of(), Content.file(place, routes));
    }
    List<DataRecord> written = new ArrayList<>();
    for (Descriptor item : place.items()) {
      if (!(item.value() instanceof DataRecord record)) {
        throw item.mistake("a record is fields with values, as in {id: 1, item: bolt}");
      }
      written.add(record);
    }
    return new Rows(written, null);
  }

  Table open(Converter converter, Job job) throws IOException {
    if (file == null) {
      return Table.typed(TypeField.lift(RecordSource.of(Outline.UNDECLARED, written)));
    }
    Input input = new Input(file.getFileName().toString(), "", ByteSource.of(file));
    return Table.of(converter.read(input, ReadRequest.UNAIDED, job));
  }
}
