package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Messages;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts values into addresses, and follows links. */
final class ApiUris {

  /** What may not stand in a path or a query as it is. */
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]+|%(?!\\p{XDigit}{2})");

  private static final Pattern ORIGIN = Pattern.compile("(?i)(https?:)?//[^/?#]*");

  private ApiUris() {}

  /** A value as one segment of a path, or as a parameter's name or value. */
  static String escaped(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20");
  }

  /** A path and query with only those characters escaped that would make it no URI. */
  static String mended(String text) {
    return ILLEGAL.matcher(text).replaceAll(found -> escaped(found.group()));
  }

  static URI withParameters(URI uri, Map<String, String> parameters) {
    StringJoiner query =
        new StringJoiner("&", uri.getRawQuery() == null ? "?" : "&", "").setEmptyValue("");
    parameters.forEach((name, value) -> query.add(escaped(name) + "=" + escaped(value)));
    return URI.create(uri.toString() + query);
  }

  /** Where a link in the answer from {@code base} leads. */
  static URI follow(URI base, String link) throws IOException {
    String plain = link.strip().replaceFirst("#.*", "");
    Matcher origin = ORIGIN.matcher(plain);
    int path = origin.lookingAt() ? origin.end() : 0;
    String text = plain.substring(0, path) + mended(plain.substring(path));
    try {
      // Java would drop the last segment of the path before a link that is only a query.
      URI uri = base.resolve(new URI(text.startsWith("?") ? base.getRawPath() + text : text));
      if (isWebAddress(uri)) {
        return uri;
      }
      throw new URISyntaxException(text, "not HTTP");
    } catch (URISyntaxException e) {
      throw new IOException("the API's link " + Messages.quote(link) + " is no web address");
    }
  }

  static boolean isWebAddress(URI uri) {
    return String.valueOf(uri.getScheme()).matches("(?i)https?")
        && uri.getRawAuthority() != null
        && !uri.getRawAuthority().contains("@");
  }

  static boolean haveSameOrigin(URI one, URI other) {
    return origin(one).equals(origin(other));
  }

  private static String origin(URI uri) {
    return (uri.getScheme() + "://" + uri.getRawAuthority())
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
  }
}
