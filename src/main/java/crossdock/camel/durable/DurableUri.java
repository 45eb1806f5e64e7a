package crossdock.camel.durable;

import crossdock.camel.intake.EndpointNames;
import crossdock.outbox.RetryPolicy;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.settings.Durations;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.util.URISupport;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code durable:} URI says. Its own options start with {@code durable.}; all others belong
 * to the endpoint inside.
 *
 * @param uri the endpoint inside
 * @param name the queue's name, if the user chose one
 */
public record DurableUri(String uri, @Nullable String name, RetryPolicy retries) {
  static final String SCHEME = "durable:";

  private static final Pattern OPTION = Pattern.compile("(?<=[?&])durable\\.(\\w+)=([^&]*)&?");
  public static final List<String> OPTIONS =
      List.of("name", "retryFor", "firstDelay", "longestDelay");

  public static DurableUri parse(String durableUri) {
    Map<String, String> options = new HashMap<>();
    Matcher option = OPTION.matcher(durableUri.replaceFirst("^durable:(//)?", ""));
    String inner =
        option
            .replaceAll(
                found -> {
                  if (!OPTIONS.contains(found.group(1))) {
                    throw UsageException.unknown("durable option", found.group(1), OPTIONS);
                  }
                  options.put(found.group(1), found.group(2));
                  return "";
                })
            .replaceFirst("[?&]$", "");
    if (!inner.matches("(?s)[\\w-]+:.+") || inner.startsWith(SCHEME)) {
      throw new UsageException(
          "durable: must be followed by one endpoint, as in durable:https://example.com/orders");
    }
    String name = options.get("name");
    if (name != null && !name.matches("[A-Za-z0-9_-]+")) {
      throw new UsageException(
          "durable.name takes letters, digits, - and _, not " + Messages.quote(name));
    }
    RetryPolicy usual = RetryPolicy.DEFAULT;
    return new DurableUri(
        inner,
        name,
        new RetryPolicy(
            duration(options, "firstDelay", usual.first()),
            duration(options, "longestDelay", usual.longest()),
            duration(options, "retryFor", usual.patience())));
  }

  private static Duration duration(Map<String, String> options, String name, Duration usual) {
    String text = options.get(name);
    return text == null ? usual : Durations.parse("durable." + name, text);
  }

  /** The same for every spelling of the endpoint, whatever the order of its options. */
  String key() {
    try {
      return URISupport.normalizeUri(uri);
    } catch (URISyntaxException e) {
      throw new UsageException(label() + " is not a valid URI: " + e.getReason());
    }
  }

  /** What receipts and the log call it. */
  String label() {
    return EndpointNames.of(uri);
  }
}
