package crossdock.camel.intake;

import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.util.URISupport;

/** What receipts and the log call an endpoint. */
public final class EndpointNames {
  private static final Pattern TABLE_OPTION =
      Pattern.compile("(?<=[?&])(database|table|api|resource)=[^&]*");
  private static final Pattern CREDENTIALS = Pattern.compile("(?<=//|^s?ftps?:)[^/]*@");
  private static final Pattern ESCAPE = Pattern.compile("%([2-7]\\p{XDigit})");
  private static final Pattern SCHEME = Pattern.compile("^(?!https?:)([\\w-]+)://");

  private EndpointNames() {}

  public static String of(Endpoint endpoint) {
    return of(endpoint.getEndpointUri());
  }

  /**
   * The URI without its credentials, and without options but those that name a table or a resource.
   */
  public static String of(String uri) {
    StringJoiner table = new StringJoiner("&", "?", "").setEmptyValue("");
    if (uri.startsWith("records:")) {
      TABLE_OPTION.matcher(uri).results().map(MatchResult::group).sorted().forEach(table::add);
    }
    String plain = CREDENTIALS.matcher(URISupport.stripQuery(uri)).replaceFirst("");
    if (plain.startsWith("file:")) {
      // Camel escapes the spaces and signs in a folder's name.
      plain =
          ESCAPE
              .matcher(plain)
              .replaceAll(
                  sign ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(sign.group(1), 16))));
    }
    return SCHEME.matcher(plain).replaceFirst("$1:") + table;
  }

  public static String schemeOf(Endpoint endpoint) {
    String uri = endpoint.getEndpointUri();
    return uri.substring(0, Math.max(0, uri.indexOf(':')));
  }
}
