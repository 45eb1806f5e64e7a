package crossdock.service.access;

import crossdock.console.SignIn;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells which area a request is for. The service's own paths are learnt from its router, so a page
 * that is added later is for operators alone until it is named here.
 */
final class Areas {
  private static final Set<String> HEALTH = Set.of("/health/live", "/health/ready");
  private static final Pattern RECEIPT = Pattern.compile("/receipts/[^/]+");

  /** The methods that the service itself answers, by the first segment of their paths. */
  private final Map<String, Set<HttpMethod>> own = new HashMap<>();

  /** The routes are those from before any source is opened. */
  Areas(List<Route> routes) {
    for (Route route : routes) {
      String path = route.getPath();
      if (path == null ? route.isRegexPath() : path.startsWith("/:")) {
        throw new IllegalStateException(
            "a page needs a path with a fixed start, not " + route.getName());
      }
      if (path != null) {
        own.computeIfAbsent(firstSegment(path), segment -> new HashSet<>())
            .addAll(route.methods() == null ? HttpMethod.values() : route.methods());
      }
    }
  }

  /** The path is normalised as the router matches it. */
  Area of(HttpMethod method, String path) {
    boolean get = method.equals(HttpMethod.GET);
    if (get && HEALTH.contains(path)) {
      return Area.HEALTH;
    }
    String segment = firstSegment(path);
    if (!own.getOrDefault(segment, Set.of()).contains(method)) {
      return Area.ROUTES;
    }
    if (path.equals(SignIn.PAGE) || (get && path.startsWith(SignIn.STATIC_FILES))) {
      return Area.LOGIN_PAGE;
    }
    if (get && RECEIPT.matcher(path).matches()) {
      return Area.RECEIPT;
    }
    return switch (segment) {
      case "", "console" -> Area.CONSOLE;
      case "metrics" -> Area.METRICS;
      case "openapi.json" -> Area.DESCRIPTION;
      default -> Area.DATA;
    };
  }

  private static String firstSegment(String path) {
    int end = path.indexOf('/', 1);
    return path.substring(1, end < 0 ? path.length() : end);
  }
}
