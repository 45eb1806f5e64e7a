package crossdock.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void spellsTimesAsTheIsoFormattersDo() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      int unit = (int) Math.pow(10, random.nextInt(10));
      LocalDateTime at =
          LocalDateTime.ofEpochSecond(
              random.nextLong() >> 25, random.nextInt(1_000_000_000) / unit * unit, ZoneOffset.UTC);
      assertThat(new TimestampValue(at).text())
          .isEqualTo(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at));
    }
  }

  @Test
  void parsesExactlyTheNumbersOfJson() {
    Random random = new Random(2);
    for (int i = 0; i < 50_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, 9).forEach(c -> text.append("00119.-+e".charAt(c)));
      boolean json = text.toString().matches("-?(0|[1-9]\\d*)(\\.\\d+)?(e[+-]?\\d{1,4})?");
      assertThat(ExactNumber.parse(text.toString()) != null).as("%s", text).isEqualTo(json);
    }
  }

  @Test
  void ordersNumbersAsBigDecimalDoes() {
    Random random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      BigDecimal a = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(8));
      BigDecimal b = a.add(BigDecimal.valueOf(random.nextInt(3) - 1, random.nextInt(12)));
      assertThat(Rank.compareTyped(DecimalValue.of(a), DecimalValue.of(b)))
          .hasValue(a.compareTo(b));
    }
  }
}
