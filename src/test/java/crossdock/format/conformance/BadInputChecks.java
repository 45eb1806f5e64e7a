package crossdock.format.conformance;

import static crossdock.format.conformance.Samples.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import crossdock.format.Limits.Limit;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Bad input gives records or a clear refusal: no other exception, no library's words, no hang. */
record BadInputChecks(Subject subject) {
  private static final int SEEDS = Integer.getInteger("conformance.seeds", 80);
  private static final Duration HANG = Duration.ofMinutes(5);
  private static final String INTERNALS =
      "Exception|\\b(?:com|org|java)\\.[a-z]+\\.|\\[Source|\\[row,col|\\(code \\d|Feature";

  Map<String, Runnable> ofAnyReader() {
    return Map.of(
        "reads empty input", this::readsEmptyInput, "survives noise", this::survivesNoise);
  }

  Map<String, Runnable> ofOwnOutput() {
    return Map.of(
        "survives being cut off anywhere, and says where", this::survivesTruncation,
        "survives changed bytes", this::survivesMutation,
        "refuses a record past a limit by the limit's name", this::namesLimits);
  }

  private void readsEmptyInput() {
    if (subject.isText()) {
      assertThat(subject.trial().read(new byte[0]).records()).isEmpty();
      assertThat(subject.trial().read("\n".getBytes(UTF_8)).records()).isEmpty();
      assertThat(subject.readUnaided("in." + extension(), new byte[0])).isEmpty();
    } else {
      refusalOf(new byte[0]);
    }
  }

  private void survivesNoise() {
    for (int seed = 0; seed < 20; seed++) {
      byte[] noise = new byte[1 + 10 * seed];
      new Random(seed).nextBytes(noise);
      refusalOf(noise);
    }
  }

  private void survivesTruncation() {
    byte[] whole = subject.write(specimen());
    for (int length = 0; length < whole.length; length += 1 + whole.length / 500) {
      refusalOf(Arrays.copyOf(whole, length))
          .filter(fault -> subject.isText())
          .ifPresent(fault -> assertThat(fault).hasMessageMatching("(?s)in line \\d+.*"));
    }
  }

  private void survivesMutation() {
    byte[] whole = subject.write(specimen());
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      refusalOf(new Samples(seed).mutate(whole));
    }
  }

  private List<DataRecord> specimen() {
    return subject.nests()
        ? List.of(
            record(
                "@id", "1", "tags", List.of("a", "b"), "dock", record("gate", IntegerValue.of(7))),
            record("@id", "2", "tags", List.of("\"&\n"), "dock", NullValue.NULL))
        : subject.orders();
  }

  private void namesLimits() {
    assertRefused(Limit.RECORD_SIZE, 1_000, record("id", "1", "note", "x".repeat(20_000)));
    Shape wide = Shape.of(IntStream.range(0, 30).mapToObj(i -> "field" + i).toList());
    assertRefused(
        Limit.FIELDS, 20, DataRecord.of(wide, Collections.nCopies(30, TextValue.of("x"))));
    if (subject.nests()) {
      DataRecord deep = record("a", "x");
      for (int i = 0; i < 8; i++) {
        deep = record("id", "1", "a", deep);
      }
      assertRefused(Limit.DEPTH, 5, deep);
    }
  }

  private void assertRefused(Limit limit, long value, DataRecord record) {
    byte[] bytes = subject.write(List.of(record, record));

    assertThatThrownBy(() -> subject.trial().limit(limit, value).read(bytes))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(limit.setting());
  }

  private Optional<DataException> refusalOf(byte[] bytes) {
    String input = subject.isText() ? new String(bytes, UTF_8) : HexFormat.of().formatHex(bytes);
    return assertTimeoutPreemptively(
        HANG,
        () -> {
          try {
            subject.trial().read(bytes);
            return Optional.empty();
          } catch (DataException e) {
            assertThat(e.getMessage()).as(input).startsWith("in").doesNotContain("\n");
            assertThat(e.getMessage()).as(input).doesNotContainPattern(INTERNALS);
            return Optional.of(e);
          } catch (RuntimeException e) {
            throw new AssertionError(e + " for this input:\n" + input, e);
          }
        });
  }

  private String extension() {
    return subject.declaration().extension();
  }
}
