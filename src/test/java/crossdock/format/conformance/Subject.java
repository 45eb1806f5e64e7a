package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Value;
import java.util.List;

/** A format under test, and what its declaration promises of records that pass through it. */
record Subject(Formats formats, Format format) {
  /** Every check gets its trial here. A format that needs a schema can be given one here. */
  Trial trial() {
    return Trial.of(formats, format.name());
  }

  Declaration declaration() {
    return format.declaration();
  }

  boolean isText() {
    return declaration().has(Declaration.Trait.TEXT);
  }

  boolean nests() {
    return declaration().keeps().containsAll(List.of(Kind.RECORD, Kind.LIST));
  }

  byte[] write(List<DataRecord> records) {
    return trial().write(RecordSource.of(Outline.UNDECLARED, records));
  }

  /** Writes the records with default options, and reads them back with only a file's name. */
  void assertComesBack(List<DataRecord> records) {
    assertComesBack(Outline.UNDECLARED, records);
  }

  void assertComesBack(Outline outline, List<DataRecord> records) {
    byte[] bytes = trial().write(RecordSource.of(outline, records));
    String written = isText() ? new String(bytes, UTF_8) : records.toString();
    try {
      assertSame(records, trial().detect("in." + declaration().extension(), bytes).records());
    } catch (DataException | AssertionError e) {
      throw new AssertionError("this did not come back:\n" + written + "\n" + e.getMessage(), e);
    }
  }

  void assertSame(List<DataRecord> sent, List<DataRecord> back) {
    assertThat(back).hasSameSizeAs(sent);
    for (int i = 0; i < sent.size(); i++) {
      assertThat(back.get(i).type()).isEqualTo(sent.get(i).type());
      assertSame(sent.get(i), back.get(i));
    }
  }

  private void assertSame(Value sent, Value back) {
    if (sent instanceof DataRecord record && back instanceof DataRecord other) {
      // XML's attributes, and its text, have a fixed place among an element's fields.
      assertThat(other.shape().names().stream().filter(name -> !name.startsWith("@")))
          .containsExactlyElementsOf(
              record.shape().names().stream().filter(name -> !name.startsWith("@")).toList());
      assertThat(other.shape().names()).hasSameElementsAs(record.shape().names());
      record.shape().names().forEach(name -> assertSame(record.value(name), other.value(name)));
    } else if (sent instanceof ListValue list && back instanceof ListValue other) {
      assertThat(other.items()).hasSameSizeAs(list.items());
      for (int i = 0; i < list.items().size(); i++) {
        assertSame(list.items().get(i), other.items().get(i));
      }
    } else if (declaration().keeps().contains(sent.kind())) {
      assertThat(back).isEqualTo(sent);
    } else {
      assertThat(textOf(back)).isEqualTo(textOf(sent));
    }
  }

  private static String textOf(Value value) {
    return value == NullValue.NULL ? "" : ((Scalar) value).text();
  }
}
