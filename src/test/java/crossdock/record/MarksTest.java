package crossdock.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarksTest {
  private final Marks marks = new Marks(',', '"', 0x7F);

  private static boolean isMark(byte b) {
    return isControl(b) || b == ',' || b == '"' || b == 0x7F;
  }

  private static boolean isControl(byte b) {
    return b >= 0 && b < ' ';
  }

  private static int first(int from, int end, IntPredicate found) {
    return IntStream.range(from, end).filter(found).findFirst().orElse(end);
  }

  @Test
  void agreesWithLookingAtEachByte() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      byte[] bytes = new byte[Long.SIZE + random.nextInt(20)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (random.nextInt(1 + round % 12) == 0 ? random.nextInt(256) : 'a');
      }
      int from = random.nextInt(bytes.length);
      int end = from + random.nextInt(bytes.length - from + 1);
      byte wanted = bytes[random.nextInt(bytes.length)];
      long map = 0;
      for (int i = 0; i < Long.SIZE; i++) {
        map |= isMark(bytes[i]) ? 1L << i : 0;
      }

      assertThat(marks.find(bytes, from, end)).isEqualTo(first(from, end, i -> isMark(bytes[i])));
      assertThat(Marks.findControl(bytes, from, end))
          .isEqualTo(first(from, end, i -> isControl(bytes[i])));
      assertThat(Marks.holds(bytes, from, end, wanted))
          .isEqualTo(first(from, end, i -> bytes[i] == wanted) < end);
      byte[] part = Arrays.copyOfRange(bytes, from, end);
      assertThat(new Snippet(part).isAt(bytes, from)).isTrue();
      assertThat(new Snippet(part).isAt(bytes, 0))
          .isEqualTo(Arrays.equals(part, Arrays.copyOf(bytes, part.length)));
      assertThat(marks.map(bytes, 0)).isEqualTo(map);
    }
  }
}
