package crossdock.connector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The far side of a store of files, whose folders lie on this machine. */
abstract class FolderFixture extends ConnectorFixture {
  /** Takes a file as soon as it is listed, since each is put in its folder whole. */
  static final String AT_ONCE = "readLockMinAge=0&delay=200";

  Path root;

  FolderFixture(String scheme) {
    super(scheme);
    exempt("a file's name has no folder in it", Scenario.NAMES_WITH_FOLDERS);
  }

  static void write(Path folder, NamedBody file) throws IOException {
    Path staged = Files.createDirectories(folder).resolveSibling(UUID.randomUUID() + ".part");
    Files.move(Files.write(staged, file.bytes()), folder.resolve(file.name()));
  }

  /** Hidden files too, so that a temporary one that is left behind shows. */
  static List<NamedBody> read(Path folder) throws IOException {
    List<NamedBody> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        all.add(new NamedBody(file.getFileName(), Files.readAllBytes(file)));
      }
    }
    return all;
  }

  Path folder(String channel) throws IOException {
    return Files.createDirectories(root.resolve(channel));
  }

  @Override
  void send(String channel, NamedBody message) throws IOException {
    write(folder(channel), message);
  }

  @Override
  long unacknowledged(String channel) throws IOException {
    try (Stream<Path> files = Files.list(folder(channel))) {
      return files.count();
    }
  }

  @Override
  List<NamedBody> received(String channel) throws IOException {
    return read(folder(channel));
  }
}
