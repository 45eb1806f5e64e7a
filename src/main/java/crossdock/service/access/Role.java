package crossdock.service.access;

import java.util.Locale;

/** What a login may do. */
public enum Role {
  /** Anything. */
  OPERATOR,
  /** Submit input, and take replies and results. */
  SENDER,
  /** Read the metrics and the details of health. */
  MONITOR;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
