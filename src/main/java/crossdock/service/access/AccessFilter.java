package crossdock.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.connector.http.Problem;
import crossdock.connector.http.RequestNotes;
import crossdock.console.SignIn;
import crossdock.record.Messages;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs before every HTTP handler, and lets a request pass only if its host, origin and login are
 * right for where it is going. Programs log in with Basic, and browsers with a session.
 */
public final class AccessFilter implements SignIn {
  private static final String BASIC = "Basic ";
  private static final String TRUSTED = "crossdockTrusted";
  private static final String OPERATOR = "crossdockOperator";
  private static final Set<HttpMethod> READING =
      Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

  private final Logins logins;
  private final AllowedHosts hosts;
  private final Sessions sessions = new Sessions(InstantSource.system());
  private final WrongLogins wrongLogins = new WrongLogins(InstantSource.system());

  public AccessFilter(Logins logins, AllowedHosts hosts) {
    this.logins = logins;
    this.hosts = hosts;
  }

  /** To be called once the service's own pages are on the router, and before any source is. */
  public void guard(Router router) {
    Areas areas = new Areas(router.getRoutes());
    router.route().order(Integer.MIN_VALUE).handler(request -> check(request, areas));
  }

  /** Whether the request may be told how the service is doing, beyond up or down. */
  public static boolean isTrusted(RoutingContext request) {
    return request.get(TRUSTED) != null;
  }

  /** Whether the request may read the receipt of an input from this sender. */
  public static boolean mayReadReceiptOf(RoutingContext request, String sender) {
    return isTrusted(request) || (!sender.isEmpty() && sender.equals(RequestNotes.sender(request)));
  }

  /** How many requests have come with a wrong name or password. */
  public long wrongLogins() {
    return wrongLogins.count();
  }

  private void check(RoutingContext request, Areas areas) {
    HttpServerRequest http = request.request();
    Area area;
    try {
      area = areas.of(http.method(), request.normalizedPath());
    } catch (IllegalArgumentException brokenEscape) {
      request.fail(400, brokenEscape);
      return;
    }
    request.addHeadersEndHandler(
        sending -> SecurityHeaders.complete(request.response().headers(), area));
    String host = http.getHeader(HttpHeaders.HOST);
    String origin = http.getHeader(HttpHeaders.ORIGIN);
    if (!hosts.isOwnHost(host)) {
      refuse(request, foreign("the host " + Messages.quote(host)));
    } else if (origin != null
        && !READING.contains(http.method())
        && !hosts.isOwnOrigin(origin, host)) {
      refuse(request, foreign("the origin " + Messages.quote(origin)));
    } else if (logins.areRequired()) {
      checkLogin(request, area);
    } else {
      request.put(TRUSTED, true).next();
    }
  }

  private static Problem foreign(String what) {
    return new Problem(
        403, what + " is not this service's (a proxy's name belongs in crossdock.http.names)");
  }

  private void checkLogin(RoutingContext request, Area area) {
    String authorization = request.request().getHeader(HttpHeaders.AUTHORIZATION);
    Optional<Login> given = authorization == null ? Optional.empty() : basic(authorization);
    Login login = given.or(() -> sessions.find(request.request())).orElse(null);
    boolean signsIn = area == Area.LOGIN_PAGE && request.request().method().equals(HttpMethod.POST);
    boolean triesPassword =
        signsIn || (authorization != null && (login == null || given.isPresent()));
    Duration delay =
        triesPassword ? wrongLogins.delay(address(request), signsIn ? null : login) : Duration.ZERO;
    if (login == null && authorization != null) {
      wrongLogins.note(address(request));
    }
    after(delay, request, () -> admit(request, area, login, authorization));
  }

  private static void after(Duration delay, RoutingContext request, Runnable action) {
    if (delay.isZero()) {
      action.run();
      return;
    }
    HttpServerRequest http = request.request();
    if (!http.isEnded()) {
      http.pause();
    }
    request
        .vertx()
        .setTimer(
            delay.toMillis(),
            timer -> {
              if (!request.response().closed()) {
                // The body flows only once this task has ended, and so has its handlers by then.
                if (!http.isEnded()) {
                  http.resume();
                }
                action.run();
              }
            });
  }

  private static void admit(
      RoutingContext request, Area area, @Nullable Login login, @Nullable String authorization) {
    if (login != null) {
      RequestNotes.setSender(request, login.name());
    }
    if (login != null && login.role() != Role.SENDER) {
      request.put(TRUSTED, true);
    }
    if (login != null && login.role() == Role.OPERATOR) {
      request.put(OPERATOR, login.name());
    }

    if (area.isOpen() || (login != null && area.admits(login.role()))) {
      request.next();
    } else if (login != null) {
      refuse(request, new Problem(403, "the " + login + " may not do this (an operator may)"));
    } else if (area == Area.CONSOLE && authorization == null) {
      sendToLoginPage(request);
    } else {
      request.response().putHeader("WWW-Authenticate", "Basic realm=\"Crossdock\", charset=UTF-8");
      refuse(
          request,
          new Problem(
              401,
              authorization == null
                  ? "a login is needed (send a name and password by HTTP Basic)"
                  : "the name or password is wrong"));
    }
  }

  private Optional<Login> basic(String authorization) {
    if (!authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return Optional.empty();
    }
    String pair;
    try {
      byte[] bytes = Base64.getDecoder().decode(authorization.substring(BASIC.length()).strip());
      pair = new String(bytes, UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
    int colon = pair.indexOf(':');
    return colon < 0
        ? Optional.empty()
        : logins.check(pair.substring(0, colon), pair.substring(colon + 1));
  }

  private static String address(RoutingContext request) {
    return request.request().remoteAddress().hostAddress();
  }

  private static void sendToLoginPage(RoutingContext request) {
    String query = request.request().query();
    String wanted = request.normalizedPath() + (query == null ? "" : "?" + query);
    boolean canReturn = request.request().method().equals(HttpMethod.GET);
    dropBody(request);
    request
        .response()
        .setStatusCode(303)
        .putHeader(
            "Location", PAGE + (canReturn ? "?next=" + URLEncoder.encode(wanted, UTF_8) : ""))
        .end();
  }

  private static void refuse(RoutingContext request, Problem problem) {
    dropBody(request);
    problem.send(request.response());
  }

  /** A client that waits for 100 Continue never sends its body, so its connection is closed. */
  private static void dropBody(RoutingContext request) {
    if (request.request().headers().contains(HttpHeaders.EXPECT)) {
      request.response().putHeader("Connection", "close");
    }
    if (!request.request().isEnded()) {
      request.request().resume();
    }
  }

  @Override
  public boolean isRequired() {
    return logins.areRequired();
  }

  @Override
  public Optional<String> operator(RoutingContext request) {
    return Optional.ofNullable(request.get(OPERATOR));
  }

  @Override
  public boolean signIn(RoutingContext request, String name, String password) {
    Optional<Login> operator =
        logins.check(name, password).filter(login -> login.role() == Role.OPERATOR);
    operator.ifPresentOrElse(
        login -> sessions.begin(request.request(), login),
        () -> wrongLogins.note(address(request)));
    return operator.isPresent();
  }

  @Override
  public void signOut(RoutingContext request) {
    sessions.end(request.request());
  }
}
