package crossdock.service.access;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;

/** The headers that keep a browser from misusing an answer. A handler's own value for one wins. */
final class SecurityHeaders {
  private static final Header[] ALWAYS = {
    Header.of("X-Content-Type-Options", "nosniff"),
    // With no-referrer a browser would send the console's own forms with the Origin "null".
    Header.of("Referrer-Policy", "same-origin"),
    Header.of("Cache-Control", "no-store")
  };

  private static final Header PAGE_POLICY =
      Header.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self';"
              + " img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none';"
              + " frame-ancestors 'none'");

  /** A route may answer with a sender's markup, which must not run as the console's origin. */
  private static final Header DATA_POLICY =
      Header.of(
          "Content-Security-Policy",
          "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:;"
              + " frame-ancestors 'none'");

  /** Encoded once, since they go with every answer. */
  private record Header(CharSequence name, CharSequence value) {
    static Header of(String name, String value) {
      return new Header(HttpHeaders.createOptimized(name), HttpHeaders.createOptimized(value));
    }

    void offerTo(MultiMap headers) {
      if (!headers.contains(name)) {
        headers.add(name, value);
      }
    }
  }

  private SecurityHeaders() {}

  static void complete(MultiMap headers, Area area) {
    for (Header header : ALWAYS) {
      header.offerTo(headers);
    }
    (area == Area.CONSOLE || area == Area.LOGIN_PAGE ? PAGE_POLICY : DATA_POLICY).offerTo(headers);
  }
}
