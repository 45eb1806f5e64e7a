package crossdock.connector.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.camel.intake.EndpointNames;
import crossdock.store.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.component.http.HttpCredentialsHelper;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.DefaultSchemePortResolver;
import org.apache.hc.client5.http.routing.RoutingSupport;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Gets OAuth 2 tokens by the client credentials grant, under Camel's {@code oauth2} options. A call
 * that is answered with 401 is made once more with a new token. Camel's own cache cannot be told to
 * drop a token, so it would send a revoked one until it expires.
 */
final class OAuthTokens {
  private static final int LARGEST_ANSWER = 1 << 20;

  private final Map<Grant, Token> cache = new ConcurrentHashMap<>();

  /** All that a token depends on. Endpoints with the same grant share a cached token. */
  private record Grant(
      String tokenEndpoint,
      String clientId,
      String secret,
      @Nullable String scope,
      @Nullable String resource) {}

  private record Token(String value, Instant renewAt) {}

  static boolean isConfigured(HttpEndpoint endpoint) {
    return endpoint.getOauth2ClientId() != null
        && endpoint.getOauth2ClientSecret() != null
        && endpoint.getOauth2TokenEndpoint() != null;
  }

  /** The interceptor for an endpoint's calls, which asks for tokens through {@code issuer}. */
  ExecChainHandler interceptor(HttpEndpoint endpoint, HttpClient issuer) {
    return new Authorizer(endpoint, issuer);
  }

  private final class Authorizer implements ExecChainHandler {
    private final HttpEndpoint endpoint;
    private final HttpClient issuer;
    private final Grant grant;

    Authorizer(HttpEndpoint endpoint, HttpClient issuer) {
      this.endpoint = endpoint;
      this.issuer = issuer;
      this.grant =
          new Grant(
              endpoint.getOauth2TokenEndpoint(),
              endpoint.getOauth2ClientId(),
              endpoint.getOauth2ClientSecret(),
              endpoint.getOauth2Scope(),
              endpoint.getOauth2ResourceIndicator());
    }

    @Override
    public ClassicHttpResponse execute(
        ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
        throws IOException, HttpException {
      // A redirect or a header may name another server, which must not see the token.
      HttpHost own =
          RoutingSupport.normalize(
              HttpHost.create(endpoint.getHttpUri()), DefaultSchemePortResolver.INSTANCE);
      if (!own.toURI().equalsIgnoreCase(scope.route.getTargetHost().toURI())) {
        return chain.proceed(request, scope);
      }
      Token token = token();
      ClassicHttpResponse response = chain.proceed(authorized(request, token), scope);
      if (response.getCode() != HttpStatus.SC_UNAUTHORIZED) {
        return response;
      }
      EntityUtils.consume(response.getEntity());
      response.close();
      cache.remove(grant, token);
      return chain.proceed(authorized(request, token()), scope);
    }

    private ClassicHttpRequest authorized(ClassicHttpRequest request, Token token) {
      return ClassicRequestBuilder.copy(request)
          .setHeader(HttpHeaders.AUTHORIZATION, "Bearer " + token.value())
          .build();
    }

    private Token token() throws IOException {
      if (!endpoint.isOauth2CacheTokens()) {
        return fetch();
      }
      Token token = cache.get(grant);
      if (token == null || !Instant.now().isBefore(token.renewAt())) {
        token = fetch();
        cache.put(grant, token);
      }
      return token;
    }

    private Token fetch() throws IOException {
      HttpPost request = new HttpPost(grant.tokenEndpoint());
      StringJoiner form = new StringJoiner("&").add("grant_type=client_credentials");
      addField(form, "scope", grant.scope());
      addField(form, "resource", grant.resource());
      if (endpoint.isOauth2BodyAuthentication()) {
        addField(form, "client_id", grant.clientId());
        addField(form, "client_secret", grant.secret());
      } else {
        request.addHeader(
            HttpHeaders.AUTHORIZATION,
            HttpCredentialsHelper.generateBasicAuthHeader(grant.clientId(), grant.secret()));
      }
      request.setEntity(new StringEntity(form.toString(), ContentType.APPLICATION_FORM_URLENCODED));
      return issuer.execute(request, this::read);
    }

    private Token read(ClassicHttpResponse response) throws IOException {
      if (response.getCode() != HttpStatus.SC_OK || response.getEntity() == null) {
        throw refusal("answered " + response.getCode());
      }
      JsonNode answer;
      try (InputStream in = response.getEntity().getContent()) {
        answer = Json.read(new String(in.readNBytes(LARGEST_ANSWER), UTF_8), JsonNode.class);
      } catch (UncheckedIOException notJson) {
        // The parser's message is left out, since it may quote a token.
        throw refusal("did not answer in JSON");
      }
      if (!answer.path("access_token").isTextual()) {
        throw refusal("gave no access_token");
      }
      long seconds =
          answer.path("expires_in").asLong(endpoint.getOauth2CachedTokensDefaultExpirySeconds());
      return new Token(
          answer.path("access_token").asText(),
          Instant.now()
              .plusSeconds(
                  Math.min(seconds, Integer.MAX_VALUE)
                      - endpoint.getOauth2CachedTokensExpirationMarginSeconds()));
    }

    private IOException refusal(String what) {
      return new IOException(
          "the token endpoint " + EndpointNames.of(grant.tokenEndpoint()) + " " + what);
    }
  }

  private static void addField(StringJoiner form, String name, @Nullable String value) {
    if (value != null) {
      form.add(name + "=" + URLEncoder.encode(value, UTF_8));
    }
  }
}
