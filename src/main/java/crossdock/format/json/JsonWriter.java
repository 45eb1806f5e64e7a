package crossdock.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import crossdock.format.Limits;
import crossdock.format.Writing;
import crossdock.format.document.JsonValues;
import crossdock.format.document.RecordGauge;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import crossdock.record.ShapeCache;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.util.List;

/** Writes each record as a JSON object, in UTF-8. */
final class JsonWriter implements RecordWriter {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .rootValueSeparator("")
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final JsonGenerator json;
  private final JsonLayout layout;
  private final RecordGauge gauge;
  private final ShapeCache<List<SerializedString>> names =
      new ShapeCache<>(shape -> shape.names().stream().map(SerializedString::new).toList());
  private boolean started;

  private JsonWriter(JsonGenerator json, JsonLayout layout, Limits limits) {
    this.json = json;
    this.layout = layout;
    this.gauge = new RecordGauge(limits);
  }

  static RecordWriter open(Writing writing, JsonLayout layout) throws IOException {
    JsonGenerator json =
        FACTORY.createGenerator(new BufferedOutputStream(writing.out(), 64 * 1024));
    if (layout == JsonLayout.INDENTED_ARRAY) {
      json.setPrettyPrinter(indentation());
    }
    return new JsonWriter(json, layout, writing.limits());
  }

  private static DefaultPrettyPrinter indentation() {
    DefaultIndenter insideTheArray = new DefaultIndenter("  ", "\n  ");
    Separators separators =
        Separators.createDefaultInstance()
            .withRootSeparator("")
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators)
        .withObjectIndenter(insideTheArray)
        .withArrayIndenter(insideTheArray);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    gauge.checkWritable(record);
    json.writeRaw(started ? layout.between : layout.beforeFirst);
    started = true;
    List<SerializedString> keys = names.get(record.shape());
    json.writeStartObject();
    for (int i = 0; i < record.size(); i++) {
      json.writeFieldName(keys.get(i));
      try {
        JsonValues.write(record.value(i), json);
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw(started ? layout.afterLast : layout.withoutRecords);
    json.close();
  }
}
