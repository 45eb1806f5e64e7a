package crossdock.spill;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyIndexTest {
  @TempDir Path folder;

  @Test
  void agreesWithAMapAfterMovingToFiles() throws IOException {
    Random random = new Random(5);
    Map<String, Long> expected = new HashMap<>();
    try (Scratch scratch = new Scratch(folder)) {
      try (KeyIndex index = new KeyIndex(scratch)) {
        for (long i = 0; i < 150_000; i++) {
          String key = "é".repeat(i == 70_000 ? 2_000_000 : 1) + random.nextInt(400_000);
          Long before = expected.putIfAbsent(key, i);
          assertThat(index.add(key, i)).isEqualTo(before == null ? KeyIndex.ABSENT : before);
        }
        assertThat(index.find("never added")).isEqualTo(KeyIndex.ABSENT);
        assertThat(folder).isNotEmptyDirectory();
      }
    }
    assertThat(folder).isEmptyDirectory();
  }
}
