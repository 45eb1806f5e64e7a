package crossdock.spill;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.Rank;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.Value;
import crossdock.testing.Records;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordSorterTest {
  private static final Shape SHAPE = Shape.of("key", "number");

  @TempDir Path folder;

  private static Value anyValue(Random random) {
    List<String> pieces = List.of("a", "B", "\u0000", "ý", "þ", "ÿ", "\ufffd", "😀", "\ud83d", "1");
    BigDecimal number = BigDecimal.valueOf(random.nextInt(400) - 200, random.nextInt(9) - 4);
    OffsetDateTime time =
        Instant.ofEpochMilli(random.nextInt(2000) * 43_200_500L - 43_200_000_000L)
            .atOffset(ZoneOffset.ofHours(random.nextInt(5)));
    return switch (random.nextInt(9)) {
      case 0 -> NullValue.NULL;
      case 1 -> DecimalValue.of(number);
      case 2 -> TextValue.of(number.toPlainString());
      case 3 -> new DecimalValue(random.nextInt(19) - 9 + "e" + (random.nextInt(19_999) - 9_999));
      case 4 -> new DateValue(time.toLocalDate());
      case 5 -> TextValue.of(time.toString());
      case 6 -> new TimeValue(time.toLocalTime());
      default ->
          TextValue.of(
              random
                  .ints(random.nextInt(4), 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining()));
    };
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sortsByRankAndKeepsTiesInOrderThroughSeveralMerges(boolean descending) throws IOException {
    Random random = new Random(3);
    List<DataRecord> records = new ArrayList<>();
    try (Scratch scratch = new Scratch(folder)) {
      RecordSorter sorter = new RecordSorter(scratch, 10_000, 4);
      SortKey key = new SortKey();
      for (int i = 0; i < 8000; i++) {
        records.add(DataRecord.of(SHAPE, List.of(anyValue(random), IntegerValue.of(i))));
        sorter.add(key.add(records.get(i).value(0), descending).take(), records.get(i));
      }
      Comparator<Rank> direction =
          descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
      records.sort(
          Comparator.comparing(
              record -> Rank.of(record.value(0)),
              Comparator.<Rank, Boolean>comparing(rank -> rank.isEmpty())
                  .thenComparing(direction)));

      RecordSource sorted = sorter.sorted(Outline.UNDECLARED);

      assertThat(Records.all(sorted)).isEqualTo(records);
      assertThat(Records.all(sorted)).isEqualTo(records);
    }
  }

  @Test
  void ordersTextByCodePoint() {
    assertThat(Stream.of("😀", "a", "\ufffd", "B").map(TextValue::of).map(Rank::of).sorted())
        .extracting(Rank::text)
        .containsExactly("B", "a", "\ufffd", "😀");
  }

  @Test
  void groupsAndIndexesRecordsThatOutgrowTheirMemory() throws IOException {
    Value wide = TextValue.of("x".repeat(2000));
    Map<String, List<DataRecord>> expected = new LinkedHashMap<>();
    List<String> keys = new ArrayList<>();
    try (Scratch scratch = new Scratch(folder);
        RecordGroups groups = new RecordGroups(scratch);
        RecordIndex index = new RecordIndex(scratch)) {
      for (int i = 0; i < 6000; i++) {
        String key = "k" + (i % 2 == 0 ? 0 : i * 7 % 101);
        DataRecord record = DataRecord.of(SHAPE, List.of(TextValue.of(key), wide)).withType("" + i);
        expected.computeIfAbsent(key, absent -> new ArrayList<>()).add(record);
        groups.add(key, record);
      }
      groups.forEach(
          group -> {
            keys.add(((Scalar) group.first().value(0)).text());
            index.put(keys.get(keys.size() - 1), group);
          });

      assertThat(keys).containsExactlyElementsOf(expected.keySet());
      for (String key : keys) {
        List<DataRecord> found = new ArrayList<>();
        assertThat(index.find(key, found::add)).isTrue();
        assertThat(found).isEqualTo(expected.get(key));
      }
      assertThat(index.has("other")).isFalse();
    }
  }
}
