package crossdock.console.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The addresses of the console's pages. */
public final class Links {
  private Links() {}

  public static String route(String id) {
    return "/console/routes/" + encoded(id);
  }

  public static String receipt(String id) {
    return "/console/receipts/" + encoded(id);
  }

  public static String receiptsOf(String route) {
    return with("/console/receipts", Map.of("route", route));
  }

  public static String receiptsOf(String route, String state) {
    return with("/console/receipts", new TreeMap<>(Map.of("route", route, "state", state)));
  }

  public static String letter(String id) {
    return "/console/dead/" + encoded(id);
  }

  public static String lettersOf(String route) {
    return with("/console/dead", Map.of("route", route));
  }

  /** A path with the parameters that are not empty. */
  static String with(String path, Map<String, String> query) {
    String joined =
        query.entrySet().stream()
            .filter(each -> !each.getValue().isEmpty())
            .map(each -> each.getKey() + "=" + encoded(each.getValue()))
            .collect(Collectors.joining("&"));
    return joined.isEmpty() ? path : path + "?" + joined;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
