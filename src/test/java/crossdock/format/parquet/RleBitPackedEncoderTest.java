package crossdock.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RleBitPackedEncoderTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 8, 9, 12, 17})
  void theLibraryDecodesWhatWasEncoded(int width) throws IOException {
    Random random = new Random(width);
    for (int round = 0; round < 300; round++) {
      int[] numbers = new int[random.nextInt(round % 10 == 0 ? 3000 : 40)];
      int meanRun = 1 + random.nextInt(round % 3 == 0 ? 200 : 10);
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] =
            i > 0 && random.nextInt(meanRun) > 0 ? numbers[i - 1] : random.nextInt(1 << width);
      }

      var encoded =
          new ByteArrayInputStream(RleBitPackedEncoder.encode(numbers, numbers.length, width));

      var decoder = new RunLengthBitPackingHybridDecoder(width, encoded);
      int[] decoded = new int[numbers.length];
      for (int i = 0; i < decoded.length; i++) {
        decoded[i] = decoder.readInt();
      }
      assertThat(decoded).containsExactly(numbers);
      assertThat(encoded.available()).isZero();
    }
  }
}
