package crossdock.camel.records;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Maps the files of a routes folder to a checked copy of them. Routes read the copy, so an edit
 * reaches them only once it has been accepted.
 */
public record RouteFileCopy(Path folder, Path copy) {
  /** A file's path from the routes folder, with forward slashes. */
  public String nameOf(Path file) {
    Path start = folder.toAbsolutePath().normalize();
    return start.relativize(start.resolve(file)).toString().replace(File.separatorChar, '/');
  }

  /**
   * Where the copy of a file is kept. That of a file outside the folder is inside the copy, too.
   */
  public Path copyOf(String name) {
    return copy.resolve(name.replace("../", ".up/"));
  }

  /** The copy of a file that is named from the routes folder, or the file itself if it has none. */
  public Path locate(String path) {
    Path copied = copyOf(nameOf(Path.of(path)));
    return Files.isRegularFile(copied) ? copied : folder.resolve(path);
  }

  /** The user's own file, for a path that may be that of its copy. */
  public Path original(Path file) {
    return file.startsWith(copy)
        ? folder.resolve(copy.relativize(file).toString().replace(".up/", "../")).normalize()
        : folder.resolve(file).normalize();
  }
}
