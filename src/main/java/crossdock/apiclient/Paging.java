package crossdock.apiclient;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Option;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the next page of a resource is asked for.
 *
 * @param next null unless the style is {@code URL} or {@code CURSOR}
 * @param parameter that of the cursor, the page's number or the offset
 */
public record Paging(Style style, @Nullable AnswerPointer next, String parameter) {

  private static final Pattern LINK = Pattern.compile("<([^>]*)>((?:[^<\"]++|\"[^\"]*+\")*+)");
  private static final Pattern RELATION =
      Pattern.compile("(?i);\\s*rel\\s*=\\s*(?:\"([^\"]*)\"|([^\\s;,]+))");

  /** The ways in which APIs page. */
  public enum Style {
    LINK,
    URL,
    CURSOR,
    PAGE,
    OFFSET
  }

  /** Throws a {@link UsageException} if the style lacks an option, or has no use for one. */
  public static Paging of(Style style, @Nullable String next, @Nullable String parameter) {
    String word = Option.spell(style);
    if ((next != null) != (style == Style.URL || style == Style.CURSOR)) {
      throw new UsageException(
          next == null
              ? "paging=" + word + " needs next, the place in the answer, such as next=/meta/next"
              : "next is for paging=url and paging=cursor, not paging=" + word);
    }
    if (parameter != null && (style == Style.LINK || style == Style.URL)) {
      throw new UsageException("paging=" + word + " has no use for nextParam");
    }
    return new Paging(
        style, next == null ? null : new AnswerPointer(next), requireNonNullElse(parameter, word));
  }

  /** Whether pages are counted until one is empty. */
  boolean counts() {
    return style == Style.PAGE || style == Style.OFFSET;
  }

  /** The number of the first page, or its offset. The route's own parameter may say. */
  long start(Map<String, String> query) {
    String given = query.getOrDefault(parameter, style == Style.PAGE ? "1" : "0");
    if (!given.matches("\\d{1,18}")) {
      throw new UsageException(
          "query.%s is where the count starts, so it takes a whole number".formatted(parameter));
    }
    return Long.parseLong(given);
  }

  /** The link or the cursor of the page after this one; empty if it is the last. */
  String nextIn(ApiAnswer answer, String format) throws IOException {
    if (next != null) {
      return next.find(answer, format);
    }
    Matcher link = LINK.matcher(answer.header("Link"));
    while (link.find()) {
      Matcher relation = RELATION.matcher(link.group(2));
      if (relation.find()
          && requireNonNullElse(relation.group(1), relation.group(2))
              .matches("(?i)(.*\\s)?next(\\s.*)?")) {
        return link.group(1);
      }
    }
    return "";
  }
}
