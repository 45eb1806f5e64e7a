package crossdock.format.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import crossdock.format.Input;
import crossdock.format.Sample;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;

/** The container of old Office files, in which newer ones also lie when they are encrypted. */
public final class CompoundFiles {
  private static final byte[] SIGNATURE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
  private static final int BLOCK = 64 * 1024;

  private CompoundFiles() {}

  public static boolean startsAsOne(Sample sample) {
    return sample.startsWith(SIGNATURE);
  }

  /** The name of that stream starts an entry of the directory, which may lie anywhere. */
  public static boolean isEncryptedPackage(Input input) throws IOException {
    String name = new String("EncryptedPackage".getBytes(UTF_16LE), ISO_8859_1);
    try (InputStream in = input.bytes().open()) {
      for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
        if (new String(block, ISO_8859_1).contains(name)) {
          return true;
        }
      }
    }
    return false;
  }

  public static DataException encrypted() {
    return new DataException("the workbook is encrypted").advise("save it without a password");
  }
}
