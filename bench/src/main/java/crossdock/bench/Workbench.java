package crossdock.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The folder in which a benchmark keeps its inputs, outputs and logs until it ends. */
final class Workbench implements AutoCloseable {
  private final Path folder;
  private int names;

  /** It is not under /tmp, which may be in memory, where a sync costs nothing. */
  Workbench() throws IOException {
    folder = Files.createTempDirectory(Programs.home().resolve("bench/target"), "work");
  }

  Path folder() {
    return folder;
  }

  /** A path that has not been used yet. */
  Path fresh(String name) {
    return folder.resolve(++names + "-" + name);
  }

  Child start(ProcessBuilder command) throws IOException {
    return new Child(command, fresh("log"));
  }

  /** What a short command prints. */
  String ask(String... command) throws IOException, InterruptedException {
    Path answer = fresh("answer");
    try (Child child = start(new ProcessBuilder(command).redirectOutput(answer.toFile()))) {
      child.finish();
    }
    return Files.readString(answer).strip();
  }

  Path csv(Orders orders) throws IOException {
    Path file =
        folder.resolve("orders-" + orders.count() + "-" + (int) orders.lineBreak() + ".csv");
    if (Files.notExists(file)) {
      orders.writeCsv(file);
      settle(file);
    }
    return file;
  }

  Path jsonLines(Orders orders) throws IOException {
    Path file = fresh("orders.jsonl");
    orders.writeJsonLines(file);
    settle(file);
    return file;
  }

  byte[] kilobyte() throws IOException {
    return Files.readAllBytes(csv(Orders.KILOBYTE));
  }

  Path schema() throws IOException {
    Path file = fresh("orders.yaml");
    try (InputStream in = Workbench.class.getResourceAsStream("orders.yaml")) {
      Files.copy(in, file);
    }
    return file;
  }

  /** Syncs an input, so that writing it back does not slow the first run. */
  static void settle(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  @Override
  public void close() throws IOException {
    List<Path> paths;
    try (Stream<Path> tree = Files.walk(folder)) {
      paths = tree.sorted(Comparator.reverseOrder()).toList();
    }
    for (Path path : paths) {
      Files.deleteIfExists(path);
    }
  }
}
