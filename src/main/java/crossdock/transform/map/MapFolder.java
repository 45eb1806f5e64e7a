package crossdock.transform.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The maps in a folder, each named for its file. */
public final class MapFolder {
  /** The folder's name in a routes folder. */
  public static final String NAME = "maps";

  private static final Pattern EXTENSION = Pattern.compile("\\.ya?ml$");

  private MapFolder() {}

  /** The files, in order of name. A folder that does not exist has none. */
  public static List<Path> files(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> EXTENSION.matcher(file.toString()).find())
          .filter(file -> !file.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    }
  }

  /** The file of a map. Throws a {@link UsageException} if there is none. */
  public static Path file(Path folder, String name) {
    Map<String, Path> byName = new TreeMap<>();
    try {
      for (Path file : files(folder)) {
        byName.putIfAbsent(EXTENSION.matcher(file.getFileName().toString()).replaceFirst(""), file);
      }
    } catch (IOException e) {
      throw new UsageException("the folder " + folder + " cannot be read");
    }
    Path file = byName.get(EXTENSION.matcher(name).replaceFirst(""));
    if (file == null) {
      throw UsageException.unknown("map", name, byName.keySet());
    }
    return file;
  }

  /** Throws a {@link UsageException} if the file cannot be read. */
  public static String text(Path file) {
    try {
      return Files.readString(file, UTF_8);
    } catch (CharacterCodingException e) {
      throw new UsageException("a map must be saved in UTF-8").at(file.toString(), 0);
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "there is no such map" : "it cannot be read";
      throw new UsageException(why).at(file.toString(), 0);
    }
  }
}
