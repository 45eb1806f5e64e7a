package crossdock.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;

/** Ids and digests. Both are safe in a file name, a header and a URL. */
public final class Ids {
  private static final int RADIX = 36;
  private static final int TIME_DIGITS = 9;
  private static final long LAST_TIME = Long.parseLong("z".repeat(TIME_DIGITS), RADIX);
  private static final SecureRandom RANDOM = new SecureRandom();

  private Ids() {}

  /** A new id. Ids sort by the time at which they were made. */
  public static String next(Instant now) {
    return digits(now.toEpochMilli()) + digits(RANDOM.nextLong() >>> 1);
  }

  /** A text that sorts after each id made before a time, and before all others. */
  public static String boundAt(Instant time) {
    return digits(Math.max(0, Math.min(time.toEpochMilli(), LAST_TIME)));
  }

  /** When an id was made. */
  public static Instant timeOf(String id) {
    return Instant.ofEpochMilli(Long.parseLong(id.substring(0, TIME_DIGITS), RADIX));
  }

  private static String digits(long number) {
    String padded = "0".repeat(TIME_DIGITS) + Long.toString(number, RADIX);
    return padded.substring(padded.length() - TIME_DIGITS);
  }

  /** A short digest of a text, the same in every run. */
  public static String digest(String text) {
    return HexFormat.of().formatHex(newSha256().digest(text.getBytes(UTF_8)), 0, 10);
  }

  public static String sha256(ByteSource bytes) throws IOException {
    MessageDigest digest = newSha256();
    try (InputStream in = bytes.open()) {
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  public static MessageDigest newSha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
