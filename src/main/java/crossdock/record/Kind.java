package crossdock.record;

import java.util.Locale;

/** The kinds of {@link Value}, one for each class. */
public enum Kind {
  NULL,
  BOOLEAN,
  INTEGER,
  DECIMAL,
  FLOAT,
  TEXT,
  BYTES,
  DATE,
  TIME,
  TIMESTAMP,
  OFFSET_TIMESTAMP,
  LIST,
  RECORD;

  /** The kind as users read it, such as {@code offset timestamp}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
