package crossdock.format.protobuf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.SourceContext;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.Timestamp;
import com.google.protobuf.UnknownFieldSet;
import crossdock.format.conformance.Trial;
import crossdock.record.UsageException;
import crossdock.testing.Records;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufFormatTest {
  private static final String ORDER =
      """
      syntax = "proto3";
      package shop;
      import "google/protobuf/timestamp.proto";
      import "parts/line.proto";

      message Order {
        uint64 id = 1;
        optional int32 rank = 2;
        repeated Line lines = 3;
        map<string, sint32> stock = 4;
        google.protobuf.Timestamp placed = 5;
        oneof contact { string email = 6; string phone = 7; }
        State state = 8;
        enum State { NEW = 0; PAID = 1; }
      }
      """;

  @TempDir Path folder;
  private String order;

  @BeforeEach
  void writeDefinitions() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    proto(
        "parts/line.proto",
        "syntax = 'proto3'; package shop; message Line { string sku = 1; repeated float sizes = 2; }");
    order = proto("order.proto", ORDER);
  }

  private String proto(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Trial trial(String proto) {
    return Trial.of("protobuf").in("proto", proto).out("proto", proto);
  }

  private static String json(Trial trial, byte[] bytes) {
    return Trial.of("jsonl").writeText(Trial.source(trial.read(bytes))).strip().replace('"', '\'');
  }

  @Test
  void keepsNestedMessagesInBytesThatTheReferenceLibraryReads() throws IOException {
    byte[] bytes =
        trial(order)
            .write(
                Records.stream(
                    "id: 18446744073709551615, rank: 0, lines: [{sku: é, sizes: [1.1]}], stock: {M8: -3}, placed: '1970-01-01T00:01:00.5Z', phone: '', state: PAID"));

    assertThat(json(trial(order), bytes))
        .isEqualTo(
            "{'id':18446744073709551615,'rank':0,'lines':[{'sku':'é','sizes':[1.1]}],'stock':{'M8':-3},'placed':'1970-01-01T00:01:00.5Z','email':null,'phone':'','state':'PAID'}");
    UnknownFieldSet.Builder read = UnknownFieldSet.newBuilder();
    read.mergeDelimitedFrom(new ByteArrayInputStream(bytes));
    assertThat(read.build().getField(1).getVarintList()).containsExactly(-1L);
    assertThat(Timestamp.parseFrom(read.build().getField(5).getLengthDelimitedList().get(0)))
        .isEqualTo(Timestamp.newBuilder().setSeconds(60).setNanos(500_000_000).build());
  }

  @Test
  void exchangesOneMessageWithGeneratedCodeByADescriptorSet() throws IOException {
    Path set =
        Files.write(
            folder.resolve("set.desc"),
            FileDescriptorSet.newBuilder()
                .addFile(SourceContextProto.getDescriptor().toProto())
                .build()
                .toByteArray());
    Trial trial = trial(set.toString()).out("delimited", "false");
    SourceContext message = SourceContext.newBuilder().setFileName("orders.csv").build();

    assertThat(trial.write(Records.table("file_name", "orders.csv")))
        .isEqualTo(message.toByteArray());
    assertThat(json(trial, message.toByteArray())).isEqualTo("{'file_name':'orders.csv'}");
    assertThat(trial.notice()).isEqualTo("guessed delimited=false");
    assertThatThrownBy(() -> trial.write(Records.table("file_name", "a", "b")))
        .hasMessageContaining("record 2: a single message holds one record");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void readsOldMessagesByTheNewDefinitionAndReportsUnknownFields(String delimited)
      throws IOException {
    String old =
        proto("old.proto", "message Order { optional uint32 id = 1; optional string fax = 20; }");
    byte[] bytes = trial(old).out("delimited", delimited).write(Records.table("id,fax", "7,555"));
    Trial trial = trial(order);

    assertThat(json(trial, bytes))
        .isEqualTo(
            "{'id':7,'rank':null,'lines':[],'stock':{},'placed':null,'email':null,'phone':null,'state':'NEW'}");
    assertThat(trial.notice()).contains("passed over the unknown field 20 in Order");
    assertThatThrownBy(() -> trial.in("unknownFields", "refuse").read(bytes))
        .hasMessageContaining("the definition lacks field 20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id: -1 | field id: the field holds a whole number of 64 bits without a sign
          id: null | field id: the field cannot be without a value
          lines: [{sizes: [0.123456789]}] | field lines.sizes: the field holds a floating-point number of 32 bits
          state: LOST | field state: the field holds one of NEW, PAID
          email: a, phone: b | field phone: only one field of contact
          emial: a | field emial: the message has no such field: did you mean 'email'?
          """)
  void refusesWhatTheMessageCannotHold(String record, String message) {
    assertThatThrownBy(() -> trial(order).write(Records.stream(record)))
        .hasMessageContaining("record 1, " + message);
  }

  @Test
  void placesACutInAStream() {
    byte[] bytes = trial(order).write(Records.stream("id: 1", "id: 2, email: a@example.com"));

    assertThatThrownBy(() -> trial(order).read(Arrays.copyOf(bytes, bytes.length - 1)))
        .hasMessageContaining("in byte 3: ")
        .hasMessageContaining("cut off");
  }

  @Test
  void keepsImportsWithinTheFolderAndPlacesMistakes() throws IOException {
    Files.createSymbolicLink(folder.resolve("parts/link.proto"), Path.of(order));
    for (String outside : List.of("../order.proto", order, "link.proto")) {
      String importer = proto("parts/importer.proto", "import '" + outside + "'; message A {}");
      assertThatThrownBy(() -> trial(importer).read(new byte[0]))
          .hasMessageContaining("is not in or below this file's folder");
    }
    String broken = proto("broken.proto", "message A {\n  optional string a;\n}");
    assertThatThrownBy(() -> trial(broken).read(new byte[0]))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("broken.proto line 2: expected '='");
  }

  @Test
  void takesNumbersAndTypesFromASchema() {
    String schema =
        """
            fields:
              - {name: unit price, type: number, fieldNumber: 3}
              - {name: lines, type: array, fields: [{name: count, type: integer, protobuf: sint32}]}
            """;
    Trial trial = Trial.of("protobuf").schema(schema);
    byte[] bytes = trial.write(Records.stream("unit price: 2.50, lines: [{count: -1}]"));

    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("0a" + "12020801" + "1a04322e3530");
    assertThat(trial.read(bytes).records())
        .isEqualTo(Records.of("unit price: 2.50, lines: [{count: -1}]"));
  }
}
