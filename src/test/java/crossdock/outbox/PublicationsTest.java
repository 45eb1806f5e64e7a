package crossdock.outbox;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicationsTest {
  @TempDir Path folder;

  @Test
  void tellsApartTwoFilesThatHadOneTemporaryName() throws IOException {
    try (Store store = Store.inFile(folder.resolve("store.db"))) {
      store.migrate();
      Publications publications = new Publications(store, "one");
      Path temporary = folder.resolve("part-a.txt");
      Publications.Slot first = new Publications.Slot("r", "first", Publications.Role.OUTPUT);
      Path staged = publications.adopt(Files.writeString(temporary, "one"), "r");
      Path published = publications.publish(first, staged, folder.resolve("a.txt"));

      Files.writeString(temporary, "half of another");
      assertThat(publications.finishEarlier(first)).contains(published);
      assertThat(published).hasContent("one");
    }
  }
}
