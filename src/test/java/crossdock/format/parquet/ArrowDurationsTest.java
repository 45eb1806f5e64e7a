package crossdock.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.TextValue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrowDurationsTest {
  private static final int INT = 2;
  private static final int DURATION = 18;

  /** An Arrow schema of one field. Its tables share one layout: six slots of four bytes. */
  private static String schema(int typeTag, int unit) {
    int layout = 12;
    int message = 28;
    int schema = 56;
    int fields = 84;
    int field = 92;
    int type = 120;
    int children = 148;
    ByteBuffer bytes = ByteBuffer.allocate(152).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(-1).putInt(144).putInt(message - 8).putShort((short) 16).putShort((short) 28);
    for (int index = 0; index < 6; index++) {
      bytes.putShort((short) slot(0, index));
    }
    for (int table : new int[] {message, schema, field, type}) {
      bytes.putInt(table, table - layout);
    }
    link(bytes, slot(message, 2), schema);
    link(bytes, slot(schema, 1), fields);
    link(bytes, fields + 4, field);
    link(bytes, slot(field, 3), type);
    link(bytes, slot(field, 5), children);
    bytes.putInt(fields, 1).putInt(slot(field, 2), typeTag).putInt(slot(type, 0), unit);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static int slot(int table, int index) {
    return table + 4 + 4 * index;
  }

  private static void link(ByteBuffer bytes, int from, int to) {
    bytes.putInt(from, to - from);
  }

  @ParameterizedTest
  @CsvSource({
    "0, SECONDS, 90, PT1M30S",
    "1, MILLIS, -1500, -PT1.5S",
    "2, MICROS, 1, PT0.000001S",
    "3, NANOS, 1, PT0.000000001S"
  })
  void keepsTheUnit(int code, ChronoUnit unit, long amount, String text) {
    assertThat(ArrowDurations.of(schema(DURATION, code), 1)).isEqualTo(Map.of(0, unit));
    assertThat(ArrowDurations.text(amount, unit)).isEqualTo(TextValue.of(text));
  }

  @Test
  void findsNoneInAnotherOrADamagedSchema() {
    assertThat(ArrowDurations.of(schema(INT, 0), 1)).isEmpty();
    assertThat(ArrowDurations.of(schema(DURATION, 0), 2)).isEmpty();
    assertThat(ArrowDurations.of(schema(DURATION, 0).substring(0, 40), 1)).isEmpty();
  }
}
