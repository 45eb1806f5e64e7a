package crossdock.settings;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.Messages;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"aws.secretKey", "db.passwd", "DB_PWD", "erp.api-key", "SMTP_PASS", "a.token"})
  void masksTheValueOfASettingWithASecretsName(String name) {
    assertThat(Settings.of(Map.of(name, "s3cr3t")).secrets().hide("it is s3cr3t."))
        .isEqualTo("it is *****.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PWD", "OLDPWD", "orders.key", "bypass", "oauth.token.url"})
  void leavesOtherSettings(String name) {
    assertThat(Settings.of(Map.of(name, "orders")).secrets().hide("orders")).isEqualTo("orders");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://h/in?access_token=s3cr3t&page=1",
        "https://h/in?page=1&key=s3cr3t",
        "https://h/in?X-Amz-Signature=s3cr3t",
        "https://s3cr3t@h/in",
        "amqp://me:s3cr3t@h",
        "sftp:me:s3cr3t@h/in",
        "aws2-s3:bucket?secretKey=RAW(s3cr3t)",
        "jdbc:sqlserver://h;password=s3cr3t;user=me"
      })
  void masksACredentialInAUrlAndWhereverItIsRepeated(String url) {
    assertThat(new Secrets(List.of()).hide("to '" + url + "'"))
        .doesNotContain("s3cr3t")
        .endsWith("'");
    assertThat(Settings.of(Map.of("ERP_URL", url)).secrets().hide("bad s3cr3t"))
        .isEqualTo("bad *****");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"records:load?table=a&key=id", "http://h:8080/a...", "sftp://me@h/in", "pass..."})
  void leavesWhatIsNoSecret(String text) {
    assertThat(new Secrets(List.of()).hide(text)).isEqualTo(text);
  }

  @Test
  void masksWhatIsLeftOfASecretInAShortenedQuotation() {
    String secret = "Zq7-" + "K".repeat(70);
    for (int before = 0; before <= 56; before++) {
      String start = "a".repeat(before);
      assertThat(new Secrets(List.of(secret)).hide(Messages.quote(start + secret)))
          .isEqualTo("'" + start + "*****...'");
    }
    assertThat(new Secrets(List.of()).hide(Messages.quote("https://me:" + secret + "@h")))
        .isEqualTo("'https://me:*****...'");
  }

  @Test
  void masksSecretsThatOverlap() {
    assertThat(new Secrets(List.of("abcdef", "defghi")).hide("abcdefghi")).isEqualTo("*****");
  }
}
