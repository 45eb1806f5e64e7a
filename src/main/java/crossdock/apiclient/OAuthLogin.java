package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.format.ByteSource;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.settings.SettingGroup;
import crossdock.store.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * OAuth 2's client credentials grant. One token serves all calls, until shortly before it expires.
 */
final class OAuthLogin implements ApiLogin {

  private static final List<String> KEYS =
      List.of("oauth.tokenUrl", "oauth.clientId", "oauth.clientSecret", "oauth.scope");
  private static final int LARGEST_ANSWER = 1 << 20;
  private static final Duration MOST_MARGIN = Duration.ofMinutes(1);

  private final String api;
  private final URI tokenUrl;
  private final String clientId;
  private final String clientSecret;
  private final String scope;
  private final HttpCalls http;
  private boolean credentialsInForm;
  private String authorization = "";
  private Instant renewAt = Instant.MIN;

  OAuthLogin(SettingGroup group, HttpCalls http) {
    this.api = group.name();
    this.tokenUrl = Apis.address(group, "oauth.tokenUrl");
    this.clientId = group.required("oauth.clientId");
    this.clientSecret = group.required("oauth.clientSecret");
    this.scope = group.text("oauth.scope");
    this.http = http;
  }

  /** Throws a {@link UsageException} for an unknown setting below {@code oauth}. */
  static boolean isDeclared(SettingGroup group) {
    for (String name : group.below("oauth.").keySet()) {
      if (!KEYS.contains("oauth." + name.replaceFirst("\\.file$", ""))) {
        throw UsageException.unknown(
            "setting", group.key("oauth." + name), KEYS.stream().map(group::key).toList());
      }
    }
    return group.hasAny(KEYS);
  }

  @Override
  public synchronized String authorization(Scratch scratch) throws IOException {
    Instant now = Instant.now();
    if (now.isBefore(renewAt)) {
      return authorization;
    }
    ApiAnswer answer = ask(credentialsInForm, scratch);
    if (answer.status() == 400 || answer.status() == 401) {
      // RFC 6749 has servers take the credentials in a header, but some take them only in the form.
      answer = ask(!credentialsInForm, scratch);
      credentialsInForm ^= answer.isSuccess();
    }
    if (!answer.isSuccess()) {
      String reason = "the API " + api + " gave no token: " + answer.describe();
      throw answer.mayPass() ? new IOException(reason) : new OutageException(reason);
    }
    take(answer, now);
    return authorization;
  }

  @Override
  public synchronized boolean renewAfter(String refused) {
    if (refused.equals(authorization)) {
      renewAt = Instant.MIN;
    }
    return true;
  }

  private ApiAnswer ask(boolean inForm, Scratch scratch) throws IOException {
    String id = ApiUris.escaped(clientId);
    String secret = ApiUris.escaped(clientSecret);
    String form =
        "grant_type=client_credentials"
            + (scope.isEmpty() ? "" : "&scope=" + ApiUris.escaped(scope))
            + (inForm ? "&client_id=" + id + "&client_secret=" + secret : "");
    Map<String, String> headers =
        Map.of("Content-Type", "application/x-www-form-urlencoded", "Accept", "application/json");
    return http.make(
        new ApiCall("", "POST", tokenUrl, headers, ByteSource.of(form.getBytes(UTF_8))),
        inForm ? Map.of() : Map.of("Authorization", ApiLogin.basic(id, secret)),
        scratch);
  }

  /** The answer may hold a token, so no error quotes it. */
  private void take(ApiAnswer answer, Instant asked) throws IOException {
    JsonNode grant;
    try (InputStream in = answer.body().open()) {
      grant = Json.read(new String(in.readNBytes(LARGEST_ANSWER), UTF_8), JsonNode.class);
    } catch (UncheckedIOException notJson) {
      throw new OutageException("the token URL of the API " + api + " does not answer in JSON");
    }
    String token = grant.path("access_token").asText("");
    if (!token.matches("[!-~]+")) {
      throw new OutageException("the token URL of the API " + api + " gave no access_token");
    }
    authorization = "Bearer " + token;
    Duration life = Duration.ofSeconds(grant.path("expires_in").asInt(Integer.MAX_VALUE));
    renewAt = asked.plus(life).minus(Collections.min(List.of(life.dividedBy(5), MOST_MARGIN)));
  }
}
