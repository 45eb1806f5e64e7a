package crossdock.console;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.console.view.Line;
import crossdock.settings.Secrets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouteYamlTest {
  private static String shown(String yaml, String id) {
    return new RouteYaml(yaml, new Secrets(List.of("of-the-settings")))
        .linesOf(id).stream().map(Line::text).collect(Collectors.joining("\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- to: \"https://ada:s3cr3t@example.com/in\"",
        "- to: \"sftp://ada:p@s3cr3t@example.com/in\"",
        "- to: \"sftp://example.com/in?password=s3cr3t&binary=true\"",
        "- to: \"sftp://example.com/in?privateKeyPassphrase=RAW(a&b s3cr3t)&binary=true\"",
        "- to: \"sftp://example.com/in?password=RAW{a)&s3cr3t}\"",
        "- to: \"https://example.com/in?page=1&key=s3cr3t\"",
        "- to: \"https://example.com/in?access_token=s3cr3t\"",
        "- to: \"records:read?rejects=https://example.com/in?clientSecret=s3cr3t\"",
        "- to: 'kafka:t?saslJaasConfig=Plain required username=\"a\" password=\"s3cr3t\";'",
        "- to: \"https://example.com/{{erp.token:s3cr3t}}\"",
        "- to: {uri: \"sftp:x\", parameters: {password: s3cr3t}}",
        "- note: \"😀😀😀😀😀😀😀😀\"\n  secret: s3cr3t",
        "- privateKey: |\n    first line\n    s3cr3t",
        "- note: &shared s3cr3t\n  password: *shared",
        "- setHeader:\n    name: Authorization\n    expression:\n      constant:\n        expression: s3cr3t",
        "- setHeader: {constant: s3cr3t, name: X-Api-Key}",
        "- parameters:\n    - {name: db.password, defaultValue: s3cr3t}",
        "- setBody:\n    constant: '{\"client_secret\": \"s3cr3t\"}'",
        "- setBody:\n    constant: \"{\\\"password\\\": \\\"s3cr3t\\\"}\"",
        "- setBody:\n    constant: '<wsse:Password Type=\"text\">s3cr3t</wsse:Password>'",
        "- log: Bearer s3cr3t-s3cr3t",
        "- log: hello\n  # password: s3cr3t",
        "- log: of-the-settings"
      })
  void hidesASecretHoweverItIsWritten(String yaml) {
    String shown = shown(yaml, "none");

    assertThat(shown).contains("*****").doesNotContain("s3cr3t", "of-the-settings");
    assertThat(shown.lines()).hasSameSizeAs(yaml.lines().toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- to: \"records:load?table=orders&key=order_id\"",
        "- to: {uri: \"sftp:x\", parameters: {password: \"{{sftp.password}}\"}}",
        "- to: \"sftp://example.com/in?privateKeyPassphrase=RAW({{sftp.passphrase}})\"",
        "- setHeader: {name: Authorization, constant: \"Bearer {{erp.token}}\"}",
        "- split: {tokenize: {token: \";\"}}",
        "- to: \"http://example.com:8080/a?bypass=true\""
      })
  void leavesWhatIsNoSecret(String yaml) {
    assertThat(shown(yaml, "none")).isEqualTo(yaml);
  }

  @Test
  void givesOneRouteWithItsCommentAndTheNumbersOfItsFile() {
    String yaml =
        """
        - route:
            id: first

        # About the second.
        - route:
            id: second
            from: {uri: "sftp://h?password=s3cr3t"}
            note: "https://h?token=s3cr3t"

        # About the third.
        - route:
            id: third
        """;

    List<Line> lines = new RouteYaml(yaml, new Secrets(List.of())).linesOf("second");

    assertThat(lines).extracting(Line::number).containsExactly(4L, 5L, 6L, 7L, 8L);
    assertThat(lines.get(4).text()).isEqualTo("    note: \"https://h?token=*****\"");
  }
}
