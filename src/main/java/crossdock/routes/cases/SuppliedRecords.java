package crossdock.routes.cases;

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
record SuppliedRecords(List<DataRecord> written, @Nullable Path file) {
  static SuppliedRecords read(Descriptor place, Path routes) {
    if (place.value() instanceof TextValue) {
      return new SuppliedRecords(List.of(), SuppliedMessage.file(place, routes));
    }
    List<DataRecord> written = new ArrayList<>();
    for (Descriptor item : place.items()) {
      if (!(item.value() instanceof DataRecord record)) {
        throw item.mistake("a record is fields with values, as in {id: 1, item: bolt}");
      }
      written.add(record);
    }
    return new SuppliedRecords(written, null);
  }

  ComparedRecords open(Converter converter, Job job) throws IOException {
    if (file == null) {
      return ComparedRecords.typed(TypeField.lift(RecordSource.of(Outline.UNDECLARED, written)));
    }
    Input input = new Input(file.getFileName().toString(), "", ByteSource.of(file));
    return ComparedRecords.of(converter.read(input, ReadRequest.UNAIDED, job));
  }
}
