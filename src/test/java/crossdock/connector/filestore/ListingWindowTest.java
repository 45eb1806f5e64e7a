package crossdock.connector.filestore;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListingWindowTest {
  private final ListingWindow window = new ListingWindow(Duration.ZERO);

  private List<Integer> list(int files, int taken) {
    window.beginListing();
    List<Integer> seen =
        IntStream.range(0, files).filter(any -> window.includesNext()).boxed().toList();
    window.endListing(taken);
    return seen;
  }

  @Test
  void reachesEveryFileOfALargeFolderInBoundedParts() {
    Set<Integer> seen = new HashSet<>();
    for (int poll = 0; poll < 6; poll++) {
      List<Integer> part = list(12_000, 0);
      assertThat(part).hasSizeLessThanOrEqualTo(5_000);
      seen.addAll(part);
    }
    assertThat(seen).hasSize(12_000);
    assertThat(list(12_000, 0)).startsWith(0);
  }

  @Test
  void staysWhileItGivesFiles() {
    for (int poll = 0; poll < 4; poll++) {
      assertThat(list(12_000, 1)).startsWith(0);
    }
  }
}
