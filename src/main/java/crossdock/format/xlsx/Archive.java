package crossdock.format.xlsx;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.typed.Channel;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Position;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A workbook's zip archive, opened for one pass, within the limit on unpacked bytes. */
final class Archive implements Closeable {
  private final ZipFile zip;
  private final Limits limits;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
  private long unpacked;

  Archive(Channel input, Limits limits) throws IOException {
    this.limits = limits;
    SeekableByteChannel file = input.open();
    long size = file.size();
    try {
      this.zip = ZipFile.builder().setSeekableByteChannel(file).get();
    } catch (IOException | IllegalArgumentException e) {
      file.close();
      throw new DataException("the list of parts at the workbook's end is damaged or cut off", e)
          .at(new Position.InBytes(size, size))
          .advise("send it again");
    }
    zip.getEntries()
        .asIterator()
        .forEachRemaining(entry -> entries.put(key(entry.getName()), entry));
  }

  /** Writers differ in letter case and slashes. */
  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  boolean has(String name) {
    return entries.containsKey(key(name));
  }

  XlsxPartReader open(String name) {
    ZipArchiveEntry entry = entries.get(key(name));
    if (entry == null) {
      throw new DataException("the workbook lacks its part " + Messages.quote(name))
          .advise("save it again, and send it again");
    }
    try {
      return new XlsxPartReader(name, new Content(entry), limits);
    } catch (IOException | IllegalArgumentException e) {
      throw XlsxPartReader.damaged(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** An entry's bytes, counted, and held against its checksum at their end. */
  private final class Content extends CheckedInputStream {
    private final long checksum;

    Content(ZipArchiveEntry entry) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.checksum = entry.getCrc();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      if (count < 0 && getChecksum().getValue() != checksum) {
        throw new IOException("a wrong checksum");
      }
      unpacked += Math.max(count, 0);
      limits.check(Limit.UNPACKED_SIZE, unpacked);
      return count;
    }
  }
}
