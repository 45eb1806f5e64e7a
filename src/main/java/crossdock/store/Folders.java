package crossdock.store;

import static java.util.Objects.requireNonNull;

import crossdock.convert.StagedFile;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Makes and removes whole folders. */
public final class Folders {
  private Folders() {}

  /** Makes a folder and its parents, and waits until they are on the disk. */
  public static void create(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Path parent = requireNonNull(folder.toAbsolutePath().getParent());
      create(parent);
      Files.createDirectories(folder);
      StagedFile.syncFolder(parent);
    }
  }

  /** Deletes a folder, if it is there, and all that is in it. Links are not followed. */
  public static void deleteTree(Path folder) throws IOException {
    // Mostly it is not there, which Files.exists finds out by an exception.
    if (!folder.toFile().exists()) {
      return;
    }
    Files.walkFileTree(
        folder,
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Files.deleteIfExists(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path emptied, @Nullable IOException fault)
              throws IOException {
            Files.deleteIfExists(emptied);
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
