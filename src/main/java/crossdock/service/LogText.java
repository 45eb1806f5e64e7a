package crossdock.service;

import static java.util.Objects.requireNonNullElse;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import crossdock.settings.Secrets;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.slf4j.event.KeyValuePair;

/**
 * Lays the process's log out as text or as JSON lines, without its secrets, and without the
 * broker's notes on clients that hang up.
 */
public final class LogText extends PatternLayout {

  private static final Pattern HANG_UP =
      Pattern.compile("(?s)AMQ(222067|222061|222107|332069|212037|834002):.*");

  private record Style(Secrets secrets, boolean json) {}

  /** From now on, the log uses these settings' format and masks their secrets. */
  public static void follow(Settings settings) {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext log) {
      follow(settings, log);
    }
  }

  static void follow(Settings settings, LoggerContext log) {
    log.putObject(Style.class.getName(), new Style(settings.secrets(), isJson(settings)));
  }

  public static boolean isJson(Settings settings) {
    return settings.text(Setting.LOG_FORMAT).equals("json");
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    if (event.getLoggerName().contains("artemis")
        && HANG_UP.matcher(event.getFormattedMessage()).matches()) {
      return "";
    }
    if (!(getContext().getObject(Style.class.getName()) instanceof Style style)) {
      return super.doLayout(event);
    }
    return style.json()
        ? json(event, style.secrets())
        : style.secrets().hide(super.doLayout(event));
  }

  /** Secrets are hidden first, since escaping may spell them otherwise. */
  private static String json(ILoggingEvent event, Secrets secrets) {
    String message = secrets.hide(String.valueOf(event.getFormattedMessage()));
    Map<String, String> line = new LinkedHashMap<>();
    line.put("time", event.getInstant().toString());
    line.put("level", event.getLevel().toString());
    line.put("logger", event.getLoggerName());
    line.put("message", message);
    for (KeyValuePair pair :
        requireNonNullElse(event.getKeyValuePairs(), List.<KeyValuePair>of())) {
      line.putIfAbsent(pair.key, secrets.hide(String.valueOf(pair.value)));
    }
    if (event.getThrowableProxy() != null) {
      line.put("trace", secrets.hide(ThrowableProxyUtil.asString(event.getThrowableProxy())));
    }
    return Json.write(line) + "\n";
  }
}
