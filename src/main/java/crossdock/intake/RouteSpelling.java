package crossdock.intake;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells the options in a message as a route or a request does. The API has formats name options as
 * on the command line, so this knows that syntax. Quoted values are users' text, and stay as they
 * are.
 */
public final class RouteSpelling {
  private static final Pattern QUOTED_OR_OPTION =
      Pattern.compile(
          "(?<!\\w)'[^']*'|--(?:(?<side>in|out) (?=\\w+=)|(?<name>from|to|schema|fields)\\b ?(?=[A-Za-z)])"
              + "|(?<rejects>rejects FILE)|(?<limit>max-rejects))");

  private RouteSpelling() {}

  public static String of(String message) {
    if (!message.contains("--")) {
      return message;
    }
    Matcher found = QUOTED_OR_OPTION.matcher(message);
    return found.replaceAll(any -> Matcher.quoteReplacement(spell(found)));
  }

  private static String spell(Matcher option) {
    if (option.group("side") != null) {
      return option.group("side") + ".";
    } else if (option.group("name") != null) {
      return option.group("name") + (option.group().endsWith(" ") ? "=" : "=NAME");
    } else if (option.group("rejects") != null) {
      return "rejects=ENDPOINT";
    }
    return option.group("limit") != null ? "maxRejects" : option.group();
  }
}
