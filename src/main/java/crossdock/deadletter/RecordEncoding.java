package crossdock.deadletter;

import crossdock.format.ByteSource;
import crossdock.record.DataException;
import crossdock.record.Outline;
import crossdock.record.RecordDecoder;
import crossdock.record.RecordEncoder;
import crossdock.record.RecordSource;
import crossdock.store.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Records as bytes on a queue or in a dead letter, with nothing lost: kinds, digits, types,
 * positions and the outline. The bytes are {@code CDR}, a version byte, and then the outline, the
 * records and their end as a {@link RecordEncoder} gives them.
 */
public final class RecordEncoding {
  private static final byte[] VERSION_1 = {'C', 'D', 'R', 1};
  private static final int BYTES_AT_A_TIME = 32 * 1024;

  private RecordEncoding() {}

  /** Writes all the records, and returns their number. The stream stays open. */
  public static long write(RecordSource records, OutputStream out) throws IOException {
    out.write(VERSION_1);
    RecordEncoder encoder = new RecordEncoder();
    encoder.add(records.outline());
    long count =
        records.forEach(
            record -> {
              // How a record was typed matters only to its own input's rejects.
              encoder.add(record.withOrigins(List.of()));
              if (encoder.size() > BYTES_AT_A_TIME) {
                encoder.drainTo(out);
              }
            });
    encoder.end();
    encoder.drainTo(out);
    out.flush();
    return count;
  }

  /** The digest of the records' bytes, which are not kept. */
  public static String sha256(RecordSource records) throws IOException {
    MessageDigest digest = Ids.newSha256();
    write(records, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return HexFormat.of().formatHex(digest.digest());
  }

  public static RecordSource read(ByteSource bytes) throws IOException {
    try (Opened start = open(bytes)) {
      return RecordSource.of(start.outline(), () -> open(bytes).records());
    }
  }

  private record Opened(Outline outline, RecordDecoder records) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      records.close();
    }
  }

  private static Opened open(ByteSource bytes) throws IOException {
    InputStream in = bytes.open();
    try {
      if (!Arrays.equals(in.readNBytes(VERSION_1.length), VERSION_1)) {
        throw new DataException("the stored records are from a later release of Crossdock");
      }
      RecordDecoder records = new RecordDecoder(in);
      return new Opened(records.outline(), records);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }
}
