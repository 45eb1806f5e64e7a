package crossdock.console.view;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A numbered line of a file, with what is wrong on it. */
public record Line(long number, String text, List<String> notes) {
  private static final Pattern YAML_KEY = Pattern.compile("[\\s-]*+[\\w.-]++:(?=\\s|$)");

  public static Line plain(long number, String text) {
    return new Line(number, text, List.of());
  }

  /** The line up to the end of its key, if it is YAML that starts with one. */
  public String yamlKey() {
    Matcher key = YAML_KEY.matcher(text);
    return key.lookingAt() ? key.group() : "";
  }
}
