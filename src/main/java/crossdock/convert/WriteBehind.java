package crossdock.convert;

import crossdock.format.BackgroundTask;
import crossdock.format.Rewindable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a file, and has the disk take what was written while more is being made. The sync that
 * must end the writing then has little left to wait for.
 */
final class WriteBehind extends OutputStream implements Rewindable {
  private static final long STRETCH = 8L << 20;

  private final FileChannel file;
  private final OutputStream out;
  private @Nullable BackgroundTask<Boolean> syncing;
  private long unsynced;

  WriteBehind(FileChannel file) {
    this.file = file;
    this.out = Channels.newOutputStream(file);
  }

  @Override
  public void write(int b) throws IOException {
    out.write(b);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    unsynced += length;
    if (unsynced >= STRETCH && (syncing == null || syncing.isDone())) {
      await();
      unsynced = 0;
      syncing = BackgroundTask.start("sync", this::syncData);
    }
  }

  private boolean syncData() throws IOException {
    file.force(false);
    return true;
  }

  /** The system reports a failed write to one sync only, so each one's outcome must be asked. */
  void await() throws IOException {
    if (syncing != null) {
      syncing.await();
    }
  }

  @Override
  public void rewind() throws IOException {
    file.truncate(0);
  }
}
