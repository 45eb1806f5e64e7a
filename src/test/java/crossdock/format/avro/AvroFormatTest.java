package crossdock.format.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.conformance.Trial;
import crossdock.testing.Records;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroFormatTest {
  @TempDir Path folder;

  private static String schema(String fields) {
    return ("{'type':'record','name':'Order','fields':[" + fields + "]}").replace('\'', '"');
  }

  private String avsc(String fields) throws IOException {
    return Files.writeString(folder.resolve("order.avsc"), schema(fields)).toString();
  }

  private static byte[] writtenByTheLibrary(String fields, String json) throws IOException {
    Schema schema = new Schema.Parser().parse(schema(fields));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataFileWriter<Object> file = new DataFileWriter<>(new GenericDatumWriter<>(schema))) {
      file.create(schema, bytes);
      file.append(
          new GenericDatumReader<>(schema)
              .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"'))));
    }
    return bytes.toByteArray();
  }

  private static GenericRecord readByTheLibrary(byte[] bytes) throws IOException {
    try (DataFileStream<GenericRecord> file =
        new DataFileStream<>(new ByteArrayInputStream(bytes), new GenericDatumReader<>())) {
      return file.next();
    }
  }

  private static String json(Trial trial, byte[] bytes) {
    return Trial.of("jsonl").writeText(Trial.source(trial.read(bytes))).strip().replace('"', '\'');
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "deflate", "snappy", "zstd", "bzip2", "xz"})
  void isReadByTheReferenceLibrary(String codec) throws IOException {
    String order = "unit price: 2500.00, unit_price: 7, tags: [a, null], dock: {site: Zoë}";
    byte[] bytes = Trial.of("avro").out("codec", codec).write(Records.stream(order));

    GenericRecord read = readByTheLibrary(bytes);
    assertThat(read.get("unit_price")).isEqualTo(7L);
    assertThat(read.get("unit_price_2"))
        .isEqualTo(ByteBuffer.wrap(BigInteger.valueOf(250_000).toByteArray()));
    assertThat(read.get("tags")).hasToString("[a, null]");
    assertThat(read.get("dock")).hasToString("{\"site\": \"Zoë\"}");
    assertThat(Trial.of("avro").read(bytes).records()).isEqualTo(Records.of(order));
  }

  @Test
  void readsLogicalTypesAndMaps() throws IOException {
    byte[] bytes =
        writtenByTheLibrary(
            """
            {'name':'day','type':{'type':'int','logicalType':'date'}},
            {'name':'at','type':{'type':'long','logicalType':'timestamp-millis'}},
            {'name':'ratio','type':'float'},
            {'name':'stock','type':{'type':'map','values':'int'}}""",
            "{'day':1,'at':-1,'ratio':1.1,'stock':{'M8':3}}");

    assertThat(json(Trial.of("avro"), bytes))
        .isEqualTo(
            "{'day':'1970-01-02','at':'1969-12-31T23:59:59.999Z','ratio':1.1,'stock':{'M8':3}}");
  }

  @Test
  void readsOlderDataByANewerSchemaAndTellsWhatItDrops() throws IOException {
    byte[] bytes =
        writtenByTheLibrary(
            "{'name':'qty','type':'int'},{'name':'fax','type':'string'}", "{'qty':3,'fax':'1'}");
    Trial trial =
        Trial.of("avro")
            .in(
                "avsc",
                avsc(
                    "{'name':'unit','type':'string','default':'box'},{'name':'quantity','aliases':['qty'],'type':['null','long']}"));

    assertThat(json(trial, bytes)).isEqualTo("{'unit':'box','quantity':3}");
    assertThat(trial.notice()).contains("passed over the field 'fax'");
    Trial strict = Trial.of("avro").in("avsc", avsc("{'name':'unit','type':'string'}"));
    assertThatThrownBy(() -> strict.read(bytes))
        .hasMessageContaining("field unit: the file lacks this field");
  }

  @Test
  void writesTextByAGivenSchemaAndRefusesWhatDoesNotFit() throws IOException {
    Trial trial =
        Trial.of("avro")
            .out("avsc", avsc("{'name':'id','type':'int'},{'name':'qty','type':['null','long']}"));

    assertThat(readByTheLibrary(trial.write(Records.table("id,qty", "7,"))))
        .hasToString("{\"id\": 7, \"qty\": null}");
    assertThatThrownBy(() -> trial.write(Records.table("id", "1", "3000000000")))
        .hasMessageContaining("record 2, field id: the field holds a whole number of 32 bits");
    assertThatThrownBy(() -> trial.write(Records.table("id,note", "1,a")))
        .hasMessageContaining("record 1, field note: the Avro schema has no such field");
  }
}
