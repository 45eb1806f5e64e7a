package crossdock.format.typed;

import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that options name, such as an Avro schema. */
public final class Definitions {
  private static final int LARGEST = 16 << 20;

  private Definitions() {}

  /** Throws a {@link UsageException} that names the file if it cannot be read. */
  public static byte[] read(Path file) {
    try {
      if (!Files.isRegularFile(file)) {
        throw mistake(file, "there is no such file");
      }
      if (Files.size(file) > LARGEST) {
        throw mistake(file, "the file is too large for a definition");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw mistake(file, "the file cannot be read");
    }
  }

  public static UsageException mistake(Path file, String reason) {
    return new UsageException(reason).at(file.toString(), 0);
  }
}
