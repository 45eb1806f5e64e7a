package crossdock.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.service.access.AccessSettings;
import crossdock.service.access.PinnedCertificate;
import crossdock.settings.Settings;
import crossdock.testing.Client;
import jakarta.jms.JMSContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.Map;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsIT {
  private static final String PASSWORD = "store-password";
  private static final String PARTS = "id,part\n1,bolt\n";
  private static final String PARTS_JSONL = "{\"id\":\"1\",\"part\":\"bolt\"}\n";
  private static final String ROUTES =
      RunningService.route("web", "platform-http:/web", "records:convert?format=jsonl")
          + RunningService.route(
              "queue", "jms:queue:in", "records:convert?format=jsonl", "jms:queue:in.out");

  @TempDir static Path keys;
  private static X509Certificate certificate;

  @BeforeAll
  static void makeKeys() throws Exception {
    certificate = makeKey("ours");
    makeKey("other");
  }

  /** Writes NAME.p12, and the same as NAME.crt and NAME.key. */
  private static X509Certificate makeKey(String name) throws Exception {
    Path file = keys.resolve(name + ".p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process process =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "key",
                "-dname",
                "CN=localhost",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(process.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    writePem(
        name + ".key", "PRIVATE KEY", store.getKey("key", PASSWORD.toCharArray()).getEncoded());
    writePem(name + ".crt", "CERTIFICATE", store.getCertificate("key").getEncoded());
    return (X509Certificate) store.getCertificate("key");
  }

  private static void writePem(String name, String kind, byte[] bytes) throws IOException {
    String text = Base64.getMimeEncoder(64, "\n".getBytes(UTF_8)).encodeToString(bytes);
    Files.writeString(
        keys.resolve(name),
        "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind, text));
  }

  private static String key(String name) {
    return keys.resolve(name).toString();
  }

  private static X509Certificate identify(String... settings) throws IOException {
    Map<String, String> given =
        Map.of(
            "crossdock.tls." + settings[0],
            settings[1],
            "crossdock.tls." + settings[2],
            settings[3]);
    return new AccessSettings(Settings.load(keys, Map.of(), given))
        .identity()
        .orElseThrow()
        .certificate();
  }

  @Test
  void servesHttpAndTheBrokerOverTlsAlone(@TempDir Path folder) throws Exception {
    PinnedCertificate.write(certificate, folder.resolve("trust.jks"));
    HttpClient https =
        HttpClient.newBuilder().sslContext(PinnedCertificate.context(certificate)).build();
    try (RunningService service =
            RunningService.of(
                folder,
                ROUTES,
                "crossdock.tls.certificate",
                key("ours.crt"),
                "crossdock.tls.key",
                key("ours.key"));
        ActiveMQConnectionFactory broker =
            new ActiveMQConnectionFactory(
                "tcp://127.0.0.1:%d?sslEnabled=true&trustStorePath=%s"
                    .formatted(service.brokerPort(), folder.resolve("trust.jks")));
        JMSContext jms = broker.createContext()) {
      HttpRequest.Builder web =
          HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + service.port() + "/web"));
      HttpRequest.Builder metrics = HttpRequest.newBuilder(web.build().uri().resolve("/metrics"));

      assertThat(
              https
                  .send(
                      web.POST(HttpRequest.BodyPublishers.ofString(PARTS)).build(),
                      HttpResponse.BodyHandlers.ofString())
                  .body())
          .isEqualTo(PARTS_JSONL);
      assertThat(https.send(metrics.build(), HttpResponse.BodyHandlers.ofString()).body())
          .contains(
              "crossdock_certificate_expiry_seconds "
                  + (double) certificate.getNotAfter().toInstant().getEpochSecond());
      jms.createProducer().send(jms.createQueue("in"), PARTS);
      assertThat(
              jms.createConsumer(jms.createQueue("in.out"))
                  .receiveBody(String.class, Client.PATIENCE.toMillis()))
          .isEqualTo(PARTS_JSONL);

      assertThatThrownBy(() -> service.post("/web", PARTS))
          .isInstanceOf(UncheckedIOException.class);
      assertThatThrownBy(service::stomp).isInstanceOfAny(IOException.class, AssertionError.class);
    }
  }

  @Test
  void takesAKeyStoreInPlaceOfPemFiles() throws IOException {
    assertThat(identify("keyStore", key("ours.p12"), "password", PASSWORD)).isEqualTo(certificate);
  }

  @Test
  void saysWhatIsWrongWithAKey() {
    assertThatThrownBy(() -> identify("certificate", key("ours.crt"), "key", key("other.key")))
        .hasMessageContaining("the key does not belong to the first certificate");
    assertThatThrownBy(() -> identify("certificate", key("ours.crt"), "key", ""))
        .hasMessageContaining("TLS needs both");
    assertThatThrownBy(() -> identify("keyStore", key("ours.p12"), "password", "another"))
        .hasMessageContainingAll("ours.p12", "password");
  }
}
