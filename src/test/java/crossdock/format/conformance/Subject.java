package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** A format under test, and what its declaration promises of records that pass through it. */
record Subject(Formats formats, Format format, AtomicReference<Schema> layout) {
  Subject(Formats formats, Format format) {
    this(formats, format, new AtomicReference<>(new FittedLayout(format).of(Samples.orders())));
  }

  /** Every check gets its trial here. A laid-out format has the layout of what was last written. */
  Trial trial() {
    Trial trial = Trial.of(formats, format.name());
    return isLaidOut() ? trial.schema(layout.get()) : trial;
  }

  /** A trial in which these records can be written. */
  Trial trialFor(List<DataRecord> records) {
    if (isLaidOut()) {
      layout.set(new FittedLayout(format).of(records));
    }
    return trial();
  }

  boolean isLaidOut() {
    return declaration().has(Declaration.Trait.LAID_OUT);
  }

  /** Whether it is lines of padded text, which hold no line break and no trailing space. */
  private boolean isPadded() {
    return isLaidOut() && isText();
  }

  /** A small table that the format must hold. */
  List<DataRecord> orders() {
    List<DataRecord> orders = new ArrayList<>(Samples.orders());
    if (isPadded()) {
      orders.set(2, Samples.record("id", "3", "part", "washer", "note", "one line"));
    }
    return orders;
  }

  /** Reads with no more than a file's name, unless the format is laid out and so must be named. */
  List<DataRecord> readUnaided(String name, byte[] bytes) {
    return (isLaidOut() ? trial().read(bytes) : trial().detect(name, bytes)).records();
  }

  Declaration declaration() {
    return format.declaration();
  }

  boolean isText() {
    return declaration().has(Declaration.Trait.TEXT);
  }

  /** A fitted layout is flat, whatever else the format could be given. */
  boolean nests() {
    return !isLaidOut() && declaration().keeps().containsAll(List.of(Kind.RECORD, Kind.LIST));
  }

  byte[] write(List<DataRecord> records) {
    return trialFor(records).write(RecordSource.of(Outline.UNDECLARED, records));
  }

  /** Writes the records with default options, and reads them back with only a file's name. */
  void assertComesBack(List<DataRecord> records) {
    assertComesBack(Outline.UNDECLARED, records);
  }

  void assertComesBack(Outline outline, List<DataRecord> records) {
    if (isPadded() && records.stream().anyMatch(Subject::defeatsPadding)) {
      assertThatThrownBy(() -> write(records))
          .isInstanceOf(DataException.class)
          .hasMessageContaining(", field ");
      return;
    }
    byte[] bytes = trialFor(records).write(RecordSource.of(outline, records));
    String written = isText() ? new String(bytes, UTF_8) : records.toString();
    try {
      assertSame(records, readUnaided("in." + declaration().extension(), bytes));
    } catch (DataException | AssertionError e) {
      throw new AssertionError("this did not come back:\n" + written + "\n" + e.getMessage(), e);
    }
  }

  private static boolean defeatsPadding(DataRecord record) {
    return record.values().stream()
        .anyMatch(
            value ->
                value instanceof TextValue text
                    && (text.text().endsWith(" ")
                        || text.text().chars().anyMatch(c -> c < ' ' && c != '\t')));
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
