package crossdock.format.sheet;

import java.util.stream.Stream;

/**
 * The named cell styles that say what a cell's own type cannot. Their names are stored in files.
 */
public enum Mark {
  NONE("Normal"),

  /** A column's name. */
  HEADER("Crossdock header"),

  /** A number that has the decimals shown, or text that spells a number or a time. */
  EXACT("Crossdock exact"),

  /** A floating-point number. */
  FLOAT("Crossdock float"),

  /** A cell of a record, though its whole row is blank. */
  BLANK("Crossdock blank"),

  /** A field that the record lacks. */
  MISSING("Crossdock missing");

  private final String styleName;

  Mark(String styleName) {
    this.styleName = styleName;
  }

  public static Mark named(String name) {
    return Stream.of(values()).filter(mark -> mark.styleName.equals(name)).findFirst().orElse(NONE);
  }

  public String styleName() {
    return styleName;
  }
}
