package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Value;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** What any writer owes, whether or not its output can be read. */
record WritingChecks(Subject subject) {
  Map<String, Runnable> all() {
    return Map.of(
        "writes the same bytes for the same records", this::isRepeatable,
        "leaves the output open", this::leavesOutputOpen,
        "writes every kind of value", this::writesEveryKind,
        "refuses half a character, with its record and field", this::refusesHalfCharacters);
  }

  private void isRepeatable() {
    byte[] bytes = subject.write(subject.orders());

    assertThat(bytes).isNotEmpty();
    if (subject.isText()) {
      assertThat(subject.write(subject.orders())).isEqualTo(bytes);
      assertThat(new String(bytes, UTF_8)).containsSubsequence("bolt", "nut", "washer");
    }
  }

  private void leavesOutputOpen() {
    AtomicBoolean closed = new AtomicBoolean();
    OutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            closed.set(true);
          }
        };

    subject
        .trialFor(subject.orders())
        .write(RecordSource.of(Outline.UNDECLARED, subject.orders()), out);

    assertThat(closed).isFalse();
  }

  private void writesEveryKind() {
    for (Value value : Samples.SCALARS) {
      assertThat(subject.write(List.of(Samples.record("id", "1", "field", value)))).isNotEmpty();
    }
    byte[] nested =
        subject.write(
            List.of(
                Samples.record("dock", Samples.record("site", "east"), "tags", List.of("cold"))));
    if (subject.isText()) {
      assertThat(new String(nested, UTF_8)).contains("east", "cold");
    }
  }

  private void refusesHalfCharacters() {
    for (String half : Samples.HALF_CHARACTERS) {
      List<DataRecord> records = List.of(Samples.record("note", "a"), Samples.record("note", half));

      assertThatThrownBy(() -> subject.write(records))
          .isInstanceOf(DataException.class)
          .hasMessageContaining("record 2, field note");
    }
  }
}
