package crossdock.service;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import crossdock.intake.InputLog;
import crossdock.settings.Secrets;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import crossdock.store.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * Lays the process's log out as text or as JSON lines, without its secrets, and without the
 * broker's notes on clients that hang up.
 */
public final class LogText extends PatternLayout {

  private static final Pattern HANG_UP =
      Pattern.compile("(?s)AMQ(222067|222061|222107|332069|212037|834002):.*");

  /** How the line of an input begins and ends. */
  private static final Pattern ROUTE = Pattern.compile("\\[([^]]+)] ");

  private static final Pattern RECEIPT = Pattern.compile("\\(receipt ([\\w-]+)\\)$");

  private record Style(Secrets secrets, boolean json) {}

  /** Has the log take its format from these settings, and hide their secrets, from now on. */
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
    if (event.getLoggerName().equals(InputLog.class.getName())) {
      Matcher route = ROUTE.matcher(message);
      if (route.lookingAt()) {
        line.put("route", route.group(1));
      }
      Matcher receipt = RECEIPT.matcher(message);
      if (receipt.find()) {
        line.put("receipt", receipt.group(1));
      }
    }
    if (event.getThrowableProxy() != null) {
      line.put("trace", secrets.hide(ThrowableProxyUtil.asString(event.getThrowableProxy())));
    }
    return Json.write(line) + "\n";
  }
}
