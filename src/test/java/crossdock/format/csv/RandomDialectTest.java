package crossdock.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Tables as other programs save them, whole and damaged. */
class RandomDialectTest {
  private static final int ROUNDS = 600;

  @Test
  void readsRandomDialectsRightOrRefusesThem() {
    Random random = new Random(7);
    List<String> wrong = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      SavedTable saved = SavedTable.plain(random);
      try {
        Tables.Read read = Tables.read("t.csv", saved.bytes());
        if (!read.rows().equals(saved.table())) {
          wrong.add(Messages.oneLine(saved.text()) + " => " + read.notice() + "\n");
        }
      } catch (DataException e) {
        refused.add(Messages.oneLine(saved.text()) + " => " + e.getMessage() + "\n");
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(refused).hasSizeLessThan(ROUNDS / 50);
  }

  @Test
  void damagedInputGivesRecordsOrAClearError() {
    Random random = new Random(8);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      SavedTable saved = SavedTable.plain(random);
      String packing = List.of("none", "none", "none", "gzip", "zip").get(round % 5);
      byte[] bytes =
          packing.equals("none")
              ? saved.bytes()
              : Tables.write("csv", saved.table(), "compression=" + packing);
      if (random.nextBoolean()) {
        bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
      } else {
        for (int i = random.nextInt(4); i >= 0; i--) {
          bytes[random.nextInt(bytes.length)] =
              (byte)
                  (random.nextBoolean()
                      ? random.nextInt()
                      : "\"',;\n\\ #".charAt(random.nextInt(8)));
        }
      }
      try {
        Tables.read(round % 2 == 0 ? "t.csv" : "body", bytes, "types=infer");
      } catch (DataException | UsageException e) {
        assertThat(e.getMessage()).doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }
}
