package crossdock.bench;

import crossdock.bench.Agreement.Kind;
import crossdock.bench.Series.Sample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;

/**
 * Times a command that converts the orders, as a whole process. Its first output is read and
 * checked, and so is any later one of another length.
 */
final class Conversion implements Callable<Sample> {
  private final Workbench bench;
  private final Kind kind;
  private final Orders orders;
  private final Function<Path, ProcessBuilder> commandWriting;
  private long checkedSize = -1;

  Conversion(
      Workbench bench, Kind kind, Orders orders, Function<Path, ProcessBuilder> commandWriting) {
    this.bench = bench;
    this.kind = kind;
    this.orders = orders;
    this.commandWriting = commandWriting;
  }

  @Override
  public Sample call() throws Exception {
    Path out = bench.fresh("out." + kind.extension);
    try (Child child = bench.start(commandWriting.apply(out))) {
      Sample sample = child.finish();
      if (Files.size(out) != checkedSize) {
        Agreement.check(out, kind, orders);
        checkedSize = Files.size(out);
      }
      return sample;
    } finally {
      Files.deleteIfExists(out);
    }
  }
}
