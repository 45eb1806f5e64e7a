package crossdock.format.document;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.Messages;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a parser's complaint into Crossdock's words. The first rule that matches wins. */
public final class ParserMessages {
  private final String fallback;
  private final List<Rule> rules;

  private record Rule(Pattern complaint, String reason, String advice) {}

  /** Starts with the reason to give where no rule matches. */
  public ParserMessages(String fallback) {
    this(fallback, List.of());
  }

  private ParserMessages(String fallback, List<Rule> rules) {
    this.fallback = fallback;
    this.rules = rules;
  }

  /** These rules and one more. Each {@code %s} in the reason is a group of the pattern, quoted. */
  public ParserMessages when(String complaint, String reason, String advice) {
    Rule rule = new Rule(Pattern.compile(complaint, Pattern.DOTALL), reason, advice);
    return new ParserMessages(fallback, Stream.concat(rules.stream(), Stream.of(rule)).toList());
  }

  /** The fault, with {@code place} after its reason. */
  public DataException fault(@Nullable String complaint, String place, Exception cause) {
    String text = requireNonNullElse(complaint, "");
    for (Rule rule : rules) {
      Matcher match = rule.complaint().matcher(text);
      if (match.find()) {
        Object[] quotes =
            IntStream.rangeClosed(1, match.groupCount())
                .mapToObj(group -> Messages.quote(match.group(group)))
                .toArray();
        return new DataException(rule.reason().formatted(quotes) + place, cause)
            .advise(rule.advice());
      }
    }
    return new DataException(fallback + place, cause);
  }
}
