package crossdock.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Messages;
import java.net.URLEncoder;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Says what is a secret, and masks secrets in text for the log, receipts, errors and the console. A
 * secret is a value under a secret's name, or a credential in a URL.
 */
public final class Secrets {
  public static final String MASK = "*****";

  /** A shorter secret would be found all over ordinary text. */
  public static final int SHORTEST = 4;

  /** PWD and OLDPWD are the shell's working directories. */
  private static final Pattern SECRET_NAME =
      Pattern.compile(
          "(?i)(?!(old)?pwd$).*(passw(or)?d|passphrase|passcode|pwd|(?<![a-z])(pass|auth|sig)"
              + "|secret|token|credential|authorization|cookie|signature|jaas.?config"
              + "|connection.?string|(api|access|private|secret|account|signing|subscription|auth"
              + "|encryption|master|shared|client|consumer|license).?key)s?");

  /** In a web address these name a token, too. Elsewhere they name a field. */
  private static final Pattern WEB_TOKEN =
      Pattern.compile("https?://[^\\s?]*+\\?(?:[^\\s&]*+&)*?(?:key|code)=([^&\\s\"']+)");

  /** A password before the host, or a token in place of the user. A cut may have taken the host. */
  private static final Pattern USER_INFO =
      Pattern.compile(
          "(?://|\\bs?ftps?:(?!/))[^/:@\\s]*+:(?:([^/\\s]+)@|(?!\\d+\\.)([^/\\s]+)\\.\\.\\.)"
              + "|https?://([^/:@?\\s]++)@");

  /** An option in a URI: its name, and its value up to any closing quote. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?:^|(?<=[?&;]))([\\w.-]++)=(RAW\\(.*?\\)(?=[&\"'\\s]|$)|RAW\\{.*?}(?=[&\"'\\s]|$)"
              + "|[^&;\\s]+?(?=[\"']?(?:[&;\\s]|$)))");

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(Bearer |Basic |RAW[({])?\\{\\{(env:|sys:)?[^:{}]+}}[)}]?");

  /** The mark that ends a shortened text. */
  private static final Pattern ELLIPSIS = Pattern.compile("(?=\\.\\.\\.|\u2026)");

  private final List<String> spellings;

  public Secrets(Collection<String> secrets) {
    spellings =
        secrets.stream()
            .filter(secret -> secret.length() >= SHORTEST)
            .flatMap(Secrets::spellings)
            .distinct()
            .toList();
  }

  /** As it is, and as a URL, a message and a JSON string hold it. */
  private static Stream<String> spellings(String secret) {
    String encoded = URLEncoder.encode(secret, UTF_8);
    return Stream.of(
        secret,
        encoded,
        encoded.replace("+", "%20"),
        secret.replace(" ", "%20"),
        Messages.oneLine(secret),
        Messages.oneLine(secret.replace("\\", "\\\\").replace("\"", "\\\"")));
  }

  /** Whether the name of a setting, option or header marks its value as a secret. */
  public static boolean isSecretName(String name) {
    return SECRET_NAME.matcher(name).matches();
  }

  /** Whether a value only says where a secret is kept. A placeholder's default is a value. */
  public static boolean isPlaceholder(String value) {
    return PLACEHOLDER.matcher(value).matches();
  }

  /** The secrets in a named value: all of it under a secret's name, and credentials in URLs. */
  static List<String> in(String name, String value) {
    boolean whole = isSecretName(name) && !isPlaceholder(value) && !value.matches("true|false");
    Stream<String> credentials =
        runs(credentialsIn(value), value).map(each -> each.replaceFirst("^RAW[({](.*).$", "$1"));
    return Stream.concat(whole ? Stream.of(value) : Stream.empty(), credentials).toList();
  }

  private static Stream<String> runs(BitSet marked, String text) {
    return marked.stream()
        .filter(start -> start == 0 || !marked.get(start - 1))
        .mapToObj(start -> text.substring(start, marked.nextClearBit(start)));
  }

  /** The text with each secret masked, and the start of one where the text was shortened. */
  public String hide(String text) {
    BitSet secret = find(text);
    if (secret.isEmpty()) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    int from = 0;
    for (int start = secret.nextSetBit(0); start >= 0; start = secret.nextSetBit(from)) {
      shown.append(text, from, start).append(MASK);
      from = secret.nextClearBit(start);
    }
    return shown.append(text, from, text.length()).toString();
  }

  /** The positions of the characters that {@link #hide} masks. */
  public BitSet find(String text) {
    BitSet secret = credentialsIn(text);
    for (String spelling : spellings) {
      for (int at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + 1)) {
        secret.set(at, at + spelling.length());
      }
    }
    if (text.contains("...") || text.contains("\u2026")) {
      ELLIPSIS.matcher(text).results().forEach(cut -> markCut(text, cut.start(), secret));
    }
    return secret;
  }

  private void markCut(String text, int cut, BitSet secret) {
    for (String spelling : spellings) {
      for (int kept = Math.min(cut, spelling.length()); kept >= SHORTEST; kept--) {
        if (text.regionMatches(cut - kept, spelling, 0, kept)) {
          secret.set(cut - kept, cut);
        }
      }
    }
  }

  /** Every line of the log comes here, so a pattern runs only where it may match. */
  private static BitSet credentialsIn(String text) {
    BitSet secret = new BitSet();
    if (text.contains("@") || text.contains("...")) {
      USER_INFO.matcher(text).results().forEach(found -> markGroups(found, 1, secret));
    }
    if (text.contains("=")) {
      WEB_TOKEN.matcher(text).results().forEach(found -> markGroups(found, 1, secret));
      Matcher option = OPTION.matcher(text);
      // A value may hold further options, as a URI does in an option of another.
      for (int from = 0; option.find(from); from = option.end(1)) {
        if (isSecretName(option.group(1))) {
          markGroups(option, 2, secret);
        }
      }
    }
    return secret;
  }

  private static void markGroups(MatchResult found, int first, BitSet secret) {
    for (int group = first; group <= found.groupCount(); group++) {
      if (found.start(group) >= 0 && !isPlaceholder(found.group(group))) {
        secret.set(found.start(group), found.end(group));
      }
    }
  }
}
