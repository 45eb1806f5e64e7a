package crossdock.camel.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A {@code records:} URI, taken apart with each value as it was typed. Camel's own parser would
 * turn {@code a + b} into {@code a b}, and {@code n %10} into a control character.
 */
public record RecordsUri(String operation, Map<String, String> options) {
  public static final String SCHEME = "records:";

  /** How Camel starts a URI that it has rewritten, as it does any that is computed. */
  private static final String REWRITTEN = SCHEME + "//";

  private static final String NAME = "(?:query\\.[^=&\\s]+|[A-Za-z][\\w.-]*)";
  private static final String VALUE_END = "(?=(?<!&)&" + NAME + "=|\\z)";
  private static final Pattern OPTION =
      Pattern.compile(
          "(?s)(%s)=(?:RAW\\{(.*?)}|RAW\\((.*?)\\)|(.*?))%s&?".formatted(NAME, VALUE_END));

  /** Throws a {@link UsageException} unless the options are names with values, each once. */
  public static RecordsUri parse(String uri) {
    String[] parts = uri.replaceFirst("^records:(//)?", "").split("\\?", 2);
    String query = parts.length > 1 ? parts[1] : "";
    Map<String, String> options = new LinkedHashMap<>();
    Matcher option = OPTION.matcher(query);
    for (int start = 0; start < query.length(); start = option.end()) {
      if (!option.region(start, query.length()).lookingAt()) {
        throw new UsageException(
            "the options of records:%s are written name=value, not %s"
                .formatted(parts[0], Messages.quote(query.substring(start))));
      }
      if (options.put(option.group(1), value(option, uri.startsWith(REWRITTEN))) != null) {
        throw new UsageException(
            "the option %s of records:%s is given twice".formatted(option.group(1), parts[0]));
      }
    }
    return new RecordsUri(parts[0], Collections.unmodifiableMap(options));
  }

  private static String value(Matcher option, boolean rewritten) {
    String plain = option.group(4);
    if (plain == null) {
      return option.group(2) != null ? option.group(2) : option.group(3);
    }
    if (!rewritten) {
      return plain;
    }
    // By now a plus sign and a space look the same.
    if (plain.matches("(?s).*([+ ]|%20|%(?!\\p{XDigit}{2})).*")) {
      throw new UsageException(
          "in a computed URI, a value with a space, + or % must stand inside RAW{...}, and that of "
              + option.group(1)
              + " does not");
    }
    return URLDecoder.decode(plain, UTF_8);
  }
}
