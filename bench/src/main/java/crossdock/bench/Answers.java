package crossdock.bench;

import crossdock.bench.Agreement.Kind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Checks every answer to the 1 KB of orders: by reading it, unless it repeats the last. */
final class Answers {
  private final Path file;
  private final Kind kind;
  private volatile byte[] checked = {0};

  Answers(Workbench bench, Kind kind) {
    this.file = bench.fresh("answer");
    this.kind = kind;
  }

  void check(byte[] answer) throws Exception {
    if (!Arrays.equals(answer, checked)) {
      synchronized (this) {
        Agreement.check(Files.write(file, answer), kind, Orders.KILOBYTE);
        checked = answer;
      }
    }
  }
}
