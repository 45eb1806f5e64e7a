package crossdock.feed;

import crossdock.deadletter.RecordEncoding;
import crossdock.format.ByteSource;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.store.Ids;
import crossdock.store.Store;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Any number of records in the store, compressed. Each chunk has a transaction of its own, so that
 * a large file holds up no other input.
 */
public final class RecordFiles {

  private static final int CHUNK = 512 * 1024;
  private static final int BUFFER = 64 * 1024;

  private final Store store;
  private final Clock clock;

  RecordFiles(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  /** Stores records for an unfinished input, and returns the file's id. */
  String write(String receipt, RecordSource records) throws IOException {
    String id = Ids.next(clock.instant());
    store.update("add-record-file", id, receipt);
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out =
        new DeflaterOutputStream(
            new BufferedOutputStream(new ChunkOutput(id), CHUNK), deflater, BUFFER)) {
      RecordEncoding.write(records, out);
    } finally {
      deflater.end();
    }
    return id;
  }

  /** The records of a file. The empty id stands for none. */
  RecordSource read(String id) throws IOException {
    if (id.isEmpty()) {
      return RecordSource.of(Outline.UNDECLARED, List.of());
    }
    return RecordEncoding.read(
        new ByteSource() {
          @Override
          public InputStream open() {
            return new BufferedInputStream(new InflaterInputStream(new ChunkInput(id)), BUFFER);
          }

          @Override
          public long size() throws IOException {
            try (InputStream in = open()) {
              return in.transferTo(OutputStream.nullOutputStream());
            }
          }
        });
  }

  /** Deletes what neither an unfinished input nor a route's state needs. */
  void deleteUnused() {
    store.update("delete-ended-staged-results");
    for (String id : store.list("unused-record-files", row -> row.getString("id"))) {
      store.transaction(
          transaction ->
              transaction.update("delete-record-file-chunks", id)
                  + transaction.update("delete-record-file", id));
    }
  }

  /** Makes a chunk of each write. */
  private final class ChunkOutput extends OutputStream {

    private final String id;
    private int number;

    ChunkOutput(String id) {
      this.id = id;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      byte[] chunk = Arrays.copyOfRange(bytes, offset, offset + length);
      store.update("add-record-file-chunk", id, number++, chunk);
    }
  }

  /** Fetches each chunk when it is reached. */
  private final class ChunkInput extends InputStream {

    private final String id;
    private int number;
    private InputStream chunk = InputStream.nullInputStream();

    ChunkInput(String id) {
      this.id = id;
    }

    @Override
    public int read() throws IOException {
      return current().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return current().read(bytes, offset, length);
    }

    private InputStream current() throws IOException {
      if (chunk.available() == 0) {
        store
            .one("record-file-chunk", row -> row.getBytes(1), id, number++)
            .ifPresent(bytes -> chunk = new ByteArrayInputStream(bytes));
      }
      return chunk;
    }
  }
}
