package crossdock.service;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import crossdock.delivery.Secrets;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * Lays the process's log out without its secrets, and without the broker's notes on clients that
 * hang up.
 */
public final class LogText extends PatternLayout {
  private static final Pattern HANG_UP =
      Pattern.compile("(?s)AMQ(222067|222061|222107|332069|212037|834002):.*");

  /** Keeps these secrets out of the log from now on. */
  public static void hide(Secrets secrets) {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext log) {
      log.putObject(Secrets.class.getName(), secrets);
    }
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    if (event.getLoggerName().contains("artemis")
        && HANG_UP.matcher(event.getFormattedMessage()).matches()) {
      return "";
    }
    String text = super.doLayout(event);
    return getContext().getObject(Secrets.class.getName()) instanceof Secrets secrets
        ? secrets.hide(text)
        : text;
  }
}
