package crossdock.format.xls;

import crossdock.format.typed.Channel;
import crossdock.record.DataException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.jspecify.annotations.Nullable;

/** The records of a workbook's stream, from an offset on. */
final class BiffStream implements Closeable {
  private static final List<String> STREAMS = List.of("Workbook", "Book");

  private final POIFSFileSystem container;
  private final RecordInputStream records;

  /** Reading with POI, which tells of bad input by many kinds of unchecked exception. */
  interface Step<T> {
    T take() throws IOException;
  }

  private BiffStream(POIFSFileSystem container, long offset) throws IOException {
    this.container = container;
    String name =
        STREAMS.stream()
            .filter(container.getRoot()::hasEntryCaseInsensitive)
            .findFirst()
            .orElseThrow(
                () ->
                    new DataException(
                            "this is an old Office file with no sheets, and so no workbook")
                        .advise("send a workbook"));
    InputStream stream = container.createDocumentInputStream(name);
    stream.skipNBytes(offset);
    this.records = new RecordInputStream(stream);
  }

  static BiffStream open(Channel input, long offset) throws IOException {
    SeekableByteChannel bytes = input.open();
    try {
      return guarded(
          () ->
              new BiffStream(
                  bytes instanceof FileChannel file
                      ? new POIFSFileSystem(file, true, true)
                      : new POIFSFileSystem(Channels.newInputStream(bytes)),
                  offset));
    } catch (RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  static <T> T guarded(Step<T> step) {
    try {
      return step.take();
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  static DataException damaged(@Nullable Exception cause) {
    return new DataException("the workbook is damaged or cut off", cause).advise("send it again");
  }

  /**
   * Moves to the next record, and gives its type. A stream ends only after a record that says so.
   */
  short next() {
    if (records.remaining() > 0) {
      records.readRemainder();
    }
    if (!records.hasNextRecord()) {
      throw damaged(null);
    }
    records.nextRecord();
    return records.getSid();
  }

  /** The content of the record, for one of POI's classes to parse. */
  RecordInputStream content() {
    return records;
  }

  @Override
  public void close() throws IOException {
    container.close();
  }
}
