package crossdock.service.access;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The browsers that are signed in. They are kept in memory, so a restart signs them all out. */
final class Sessions {
  private static final Duration LIFE = Duration.ofHours(12);
  private static final int MOST = 1000;

  private final InstantSource clock;

  /** By token, the oldest first. */
  private final Map<String, Session> sessions = new LinkedHashMap<>();

  private record Session(Login login, Instant end) {}

  Sessions(InstantSource clock) {
    this.clock = clock;
  }

  void begin(HttpServerRequest request, Login login) {
    tokenOf(request).ifPresent(this::end);
    request.response().addCookie(cookie(request, begin(login)));
  }

  synchronized String begin(Login login) {
    if (sessions.size() >= MOST) {
      end(sessions.keySet().iterator().next());
    }
    String token = Logins.token();
    sessions.put(token, new Session(login, clock.instant().plus(LIFE)));
    return token;
  }

  Optional<Login> find(HttpServerRequest request) {
    return tokenOf(request).flatMap(this::find);
  }

  synchronized Optional<Login> find(String token) {
    return Optional.ofNullable(sessions.get(token))
        .filter(session -> clock.instant().isBefore(session.end()))
        .map(Session::login);
  }

  void end(HttpServerRequest request) {
    tokenOf(request).ifPresent(this::end);
    request.response().addCookie(cookie(request, "").setMaxAge(0));
  }

  private synchronized void end(String token) {
    sessions.remove(token);
  }

  private static Optional<String> tokenOf(HttpServerRequest request) {
    return Optional.ofNullable(request.getCookie(cookieName(request))).map(Cookie::getValue);
  }

  /** Behind a proxy that ends TLS, the page that signs in is the only sign of it. */
  private static Cookie cookie(HttpServerRequest request, String token) {
    return Cookie.cookie(cookieName(request), token)
        .setPath("/")
        .setHttpOnly(true)
        .setSameSite(CookieSameSite.STRICT)
        .setSecure(
            request.isSSL() || String.valueOf(request.getHeader("Origin")).startsWith("https:"));
  }

  /** A browser shares cookies among the ports of a host, where several services may listen. */
  private static String cookieName(HttpServerRequest request) {
    HostAndPort host = request.authority();
    return host == null || host.port() < 0 ? "crossdock" : "crossdock-" + host.port();
  }
}
