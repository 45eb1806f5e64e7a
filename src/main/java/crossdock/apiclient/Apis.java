package crossdock.apiclient;

import crossdock.record.UsageException;
import crossdock.settings.SettingGroup;
import crossdock.settings.Settings;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The APIs that the settings declare. Making them checks the declarations, and calls nothing. */
public final class Apis implements Closeable {

  public static final Apis NONE = new Apis(Map.of(), new HttpCalls());

  private static final List<String> KEYS =
      List.of("url", "token", "user", "password", "oauth.", "header.", "rate");
  private static final URI NOWHERE = URI.create("http://api.invalid");

  private final Map<String, Api> byName;
  private final HttpCalls http;

  private Apis(Map<String, Api> byName, HttpCalls http) {
    this.byName = byName;
    this.http = http;
  }

  /** An API that has a mistake is declared all the same, so that its routes can be checked. */
  public static Apis of(Settings settings, Consumer<UsageException> mistakes) {
    HttpCalls http = new HttpCalls();
    Map<String, Api> all = new TreeMap<>();
    for (SettingGroup group : settings.groups("crossdock.api.", KEYS, mistakes)) {
      try {
        all.put(group.name(), api(group, http));
      } catch (UsageException e) {
        mistakes.accept(group.locate(e));
        ApiTransport refusing =
            (call, scratch) -> {
              throw e;
            };
        all.put(group.name(), new Api(group.name(), NOWHERE, refusing));
      }
    }
    return new Apis(all, http);
  }

  private static Api api(SettingGroup group, HttpCalls http) {

    Map<String, String> headers = headers(group);
    ApiLogin login = ApiLogin.of(group, http);
    CallPacer pacer = CallPacer.of(group);
    URI url = address(group, "url");
    if (url.getRawQuery() != null) {
      throw new UsageException(
              group.key("url")
                  + " must have no query (give parameters in the route, as query.NAME)")
          .about(group.key("url"));
    }
    return new Api(
        group.name(), url, new RetryingTransport(group.name(), url, headers, login, pacer, http));
  }

  static URI address(SettingGroup group, String key) {
    try {
      URI uri = new URI(group.required(key));
      if (ApiUris.isWebAddress(uri) && uri.getRawFragment() == null) {
        return uri;
      }
      throw new URISyntaxException(key, "not HTTP");
    } catch (URISyntaxException e) {
      throw new UsageException(
              group.key(key) + " takes an address such as https://example.com/v1, without a login")
          .about(group.key(key));
    }
  }

  private static Map<String, String> headers(SettingGroup group) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String given : group.below("header.").keySet()) {
      String name = given.replaceFirst("\\.file$", "");
      String key = group.key("header." + name);
      if (!name.matches("[\\w.-]+") || name.matches("(?i)content-length|transfer-encoding")) {
        throw new UsageException(key + " names no header that can be set").about(key);
      }
      headers.put(name, headerValue(group, "header." + name));
    }
    return headers;
  }

  static String headerValue(SettingGroup group, String key) {
    if (!group.text(key).matches("[ -~]*")) {
      throw new UsageException(group.key(key) + " must be one line of ASCII").about(group.key(key));
    }
    return group.text(key);
  }

  /** The same APIs, with all their calls given to another transport. */
  public Apis through(ApiTransport transport) {
    Map<String, Api> replaced = new TreeMap<>();
    byName.forEach((name, api) -> replaced.put(name, new Api(name, api.url(), transport)));
    return new Apis(replaced, http);
  }

  /** Throws a {@link UsageException} for an unknown name. */
  public Api named(String name) {
    Api api = byName.get(name);
    if (api == null) {
      throw UsageException.unknown("API", name, byName.keySet());
    }
    return api;
  }

  @Override
  public void close() throws IOException {
    http.close();
  }
}
