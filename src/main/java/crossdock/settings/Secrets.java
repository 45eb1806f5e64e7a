package crossdock.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The secrets among the settings, to be kept out of every log line, receipt and error. */
public final class Secrets {
  private static final String MASK = "*****";

  /** A shorter one would be found all over ordinary text. */
  private static final int SHORTEST = 4;

  /** Credentials inside a URL, wherever it came from. */
  private static final Pattern IN_URL =
      Pattern.compile(
          "(?i)(?<=[?&;](?:password|passwd|passphrase|secret|token|api_?key)=)[^&;\\s]+|(?<=//[^/:@\\s]{1,200}:)[^/@\\s]+(?=@)");

  private final List<String> spellings;

  public Secrets(Collection<String> secrets) {
    spellings =
        secrets.stream()
            .filter(secret -> secret.length() >= SHORTEST)
            .flatMap(secret -> Stream.of(secret, URLEncoder.encode(secret, UTF_8)))
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  public String hide(String text) {
    String hidden = text;
    for (String spelling : spellings) {
      hidden = hidden.replace(spelling, MASK);
    }
    // The pattern looks behind at every character, and each line of the log comes here.
    boolean mayMatch = hidden.contains("@") || (hidden.contains("=") && hasOptions(hidden));
    return mayMatch ? IN_URL.matcher(hidden).replaceAll(MASK) : hidden;
  }

  private static boolean hasOptions(String text) {
    return text.contains("?") || text.contains("&") || text.contains(";");
  }
}
