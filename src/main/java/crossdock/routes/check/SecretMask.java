package crossdock.routes.check;

import crossdock.record.Messages;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes secrets out of messages, which may quote any value that a route or setting was given. */
final class SecretMask {
  private static final String HIDDEN = "***";
  private static final String SECRET_WORDS =
      "password|passwd|passphrase|pwd|pass\\b|secret|token|credential|key\\b|auth";
  private static final Pattern SECRET_NAME = Pattern.compile("(?i)" + SECRET_WORDS);
  private static final Pattern IN_URL =
      Pattern.compile(
          "(?i)://[^/:@\\s]*:([^@\\s]+)@|[?&;][\\w.]*(?:password|secret|token|apikey)=([^&;\\s']+)");

  /** A shorter secret is hidden only as a whole word, or no message could be read. */
  private static final int SHORTEST_PART = 6;

  private final Set<String> secrets = new HashSet<>();

  /** Remembers a value if its name marks it as a secret, and any password in it if it is a URL. */
  void notice(String name, String value) {
    if (SECRET_NAME.matcher(name).find()) {
      add(value);
    }
    Matcher password = IN_URL.matcher(value);
    while (password.find()) {
      add(password.group(password.group(1) != null ? 1 : 2));
    }
  }

  void add(String secret) {
    if (!secret.isBlank()) {
      secrets.add(secret);
      secrets.add(Messages.oneLine(secret));
    }
  }

  String hide(String message) {
    notice("", message);
    String text = message;
    for (String secret :
        secrets.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      if (secret.length() < SHORTEST_PART) {
        text = text.replaceAll("(?<!\\w)" + Pattern.quote(secret) + "(?!\\w)", HIDDEN);
      } else {
        text = withoutStart(text.replace(secret, HIDDEN), secret);
      }
    }
    return text;
  }

  /** A quotation may have been cut, or parted at a sign that a URI gives a meaning. */
  private static String withoutStart(String text, String secret) {
    int start = text.indexOf(secret.substring(0, SHORTEST_PART));
    if (start < 0) {
      return text;
    }
    int length = SHORTEST_PART;
    while (length < secret.length() && text.startsWith(secret.substring(0, length + 1), start)) {
      length++;
    }
    String rest = text.substring(start + length);
    boolean cut = rest.startsWith("...") || rest.startsWith("'");
    return text.substring(0, start)
        + (cut ? HIDDEN : secret.substring(0, length))
        + withoutStart(rest, secret);
  }
}
