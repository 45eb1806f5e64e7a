package crossdock.format.sheet;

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
public final class ZipParts implements Closeable {
  private final ZipFile zip;
  private final Limits limits;
  private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
  private long unpacked;

  public ZipParts(Channel input, Limits limits) throws IOException {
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

  public boolean has(String name) {
    return entries.containsKey(key(name));
  }

  /** Opens the archive for one part. Closing that closes the archive. */
  public static XmlPartReader openOne(Channel input, String name, Limits limits)
      throws IOException {
    ZipParts archive = new ZipParts(input, limits);
    try {
      return archive.open(name, true);
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  public XmlPartReader open(String name) {
    return open(name, false);
  }

  private XmlPartReader open(String name, boolean alone) {
    ZipArchiveEntry entry = entries.get(key(name));
    if (entry == null) {
      throw new DataException("the workbook lacks its part " + Messages.quote(name))
          .advise("save it again, and send it again");
    }
    try {
      return new XmlPartReader(name, new Content(entry, alone), limits);
    } catch (IOException | IllegalArgumentException e) {
      throw XmlPartReader.damaged(name, e);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** An entry's bytes, counted, and held against its checksum at their end. */
  private final class Content extends CheckedInputStream {
    private final long checksum;

    private final boolean alone;

    Content(ZipArchiveEntry entry, boolean alone) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.checksum = entry.getCrc();
      this.alone = alone;
    }

    @Override
    public void close() throws IOException {
      super.close();
      if (alone) {
        zip.close();
      }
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
