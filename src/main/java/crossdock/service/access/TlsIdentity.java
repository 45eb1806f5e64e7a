package crossdock.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.impl.KeyStoreHelper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;

/** The service's private key and its chain of certificates, from PEM files or a key store. */
public final class TlsIdentity {
  private final PrivateKey key;
  private final List<Certificate> chain;

  private TlsIdentity(KeyStore store, char[] password) throws GeneralSecurityException {
    List<String> aliases = Collections.list(store.aliases());
    for (String alias : List.copyOf(aliases)) {
      if (!store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
        aliases.remove(alias);
      }
    }
    if (aliases.size() != 1) {
      throw new GeneralSecurityException("it holds " + aliases.size() + " private keys, not one");
    }
    key = (PrivateKey) store.getKey(aliases.get(0), password);
    chain = List.of(store.getCertificateChain(aliases.get(0)));
    requirePair();
  }

  /** The certificate comes first in its file, and then any of its issuers. */
  public static TlsIdentity fromPem(Path certificate, Path key) throws IOException {
    byte[] keyText = Files.readAllBytes(key);
    if (new String(keyText, UTF_8).contains("ENCRYPTED")) {
      throw new UsageException(
          "the key " + key + " is encrypted (decrypt it, or put it in a key store)");
    }
    PemKeyCertOptions pem =
        new PemKeyCertOptions()
            .setCertValue(Buffer.buffer(Files.readAllBytes(certificate)))
            .setKeyValue(Buffer.buffer(keyText));
    try {
      // Vert.x itself is needed only to read files.
      return new TlsIdentity(pem.loadKeyStore(null), KeyStoreHelper.DUMMY_PASSWORD.toCharArray());
    } catch (Exception e) {
      throw new UsageException(
          "cannot use the certificate %s with the key %s: %s"
              .formatted(certificate, key, Explanation.of(e)));
    }
  }

  /** A PKCS #12 or JKS file with one key, which has the same password. */
  public static TlsIdentity fromKeyStore(Path file, String password) {
    try {
      char[] secret = password.toCharArray();
      return new TlsIdentity(KeyStore.getInstance(file.toFile(), secret), secret);
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      boolean locked =
          e instanceof UnrecoverableKeyException
              || e.getCause() instanceof UnrecoverableKeyException;
      throw new UsageException(
          "cannot use the key store "
              + file
              + ": "
              + (locked ? "the password does not open it" : Explanation.of(e)));
    }
  }

  /** Java would take a key that is not the certificate's, and fail at every handshake. */
  private void requirePair() throws GeneralSecurityException {
    String algorithm =
        switch (key.getAlgorithm()) {
          case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          default -> key.getAlgorithm();
        };
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate().getPublicKey());
    if (!signature.verify(signed)) {
      throw new SignatureException("the key does not belong to the first certificate");
    }
  }

  public X509Certificate certificate() {
    return (X509Certificate) chain.get(0);
  }

  public KeyManagerFactory keyManagers() throws IOException {
    try {
      KeyManagerFactory managers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      char[] password = Logins.token().toCharArray();
      managers.init(store(password), password);
      return managers;
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  /** Writes it as a PKCS #12 file. */
  public void write(Path file, String password) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      store(password.toCharArray()).store(bytes, password.toCharArray());
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
    Files.write(file, bytes.toByteArray());
  }

  private KeyStore store(char[] password) throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry("crossdock", key, password, chain.toArray(Certificate[]::new));
    return store;
  }
}
