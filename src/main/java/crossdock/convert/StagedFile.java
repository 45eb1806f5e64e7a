package crossdock.convert;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written aside, under a hidden name in its own folder, and appears under its real
 * name only when it is whole and on the disk. Closing it unpublished leaves nothing behind.
 */
public final class StagedFile implements Closeable {
  private final Path aside;
  private final FileChannel channel;
  private final WriteBehind out;

  /** Starts the file under a hidden name, which must be free. */
  public StagedFile(Path aside) throws IOException {
    this.aside = aside;
    this.channel = FileChannel.open(aside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    this.out = new WriteBehind(channel);
  }

  /** Starts a file that is to become {@code target}. */
  public static StagedFile beside(Path target) throws IOException {
    String random = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
    return new StagedFile(target.resolveSibling(".crossdock-" + random + ".tmp"));
  }

  public Path path() {
    return aside;
  }

  /** Unbuffered, and not to be closed. */
  public OutputStream out() {
    return out;
  }

  /** Ends the writing, and waits until the content is on the disk. */
  public void sync() throws IOException {
    out.await();
    channel.force(true);
    channel.close();
  }

  /** Publishes the file in one step, in place of any that has the name. */
  public void replace(Path target) throws IOException {
    sync();
    Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    syncFolder(requireNonNull(target.toAbsolutePath().getParent()));
  }

  /**
   * Waits until a folder's list of names is on the disk. Windows has no such call, nor the need.
   */
  public static void syncFolder(Path folder) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel names = FileChannel.open(folder, StandardOpenOption.READ)) {
        names.force(true);
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(aside);
  }
}
