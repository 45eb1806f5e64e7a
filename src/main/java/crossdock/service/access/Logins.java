package crossdock.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The logins of a service. With none, it is open to whoever can reach it. */
public final class Logins {
  private static final int TOKEN_BYTES = 32;

  private final Map<String, Login> byName = new HashMap<>();
  private final Map<String, byte[]> digests = new HashMap<>();
  private final byte[] ofNobody = digest(token());

  /** No two of them may have the same name. */
  public Logins(List<Login> logins) {
    for (Login login : logins) {
      byName.put(login.name(), login);
      digests.put(login.name(), digest(login.password()));
    }
  }

  /** Text that cannot be guessed, and is safe in a URL or a cookie. */
  public static String token() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  public boolean areRequired() {
    return !byName.isEmpty();
  }

  /**
   * The login with this name and password. Digests are compared, for an unknown name too, so the
   * time taken says nothing of a password's length or of how much of it was right.
   */
  public Optional<Login> check(@Nullable String name, @Nullable String password) {
    if (name == null || password == null) {
      return Optional.empty();
    }
    boolean right = MessageDigest.isEqual(digest(password), digests.getOrDefault(name, ofNobody));
    return right ? named(name) : Optional.empty();
  }

  public Optional<Login> named(@Nullable String name) {
    return Optional.ofNullable(name).map(byName::get);
  }

  private static byte[] digest(String password) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(password.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
