package crossdock.format;

import crossdock.record.Messages;

/**
 * Lines or rows of one kind that were passed over.
 *
 * @param part where in the input, such as {@code in 'March', }, or empty
 * @param kind a noun in the singular: {@code footer line}
 * @param places such as {@code lines 7 to 8}
 * @param firstText what the first of them says, or empty
 * @param option the read option that keeps them, such as {@code footer=0}, or empty
 */
public record Omission(
    String part, String kind, long count, String places, String firstText, String option) {
  public static Omission of(String kind, LineTally lines, String option) {
    return new Omission("", kind, lines.count(), lines.places(), lines.firstText(), option);
  }

  public Omission in(String newPart) {
    return new Omission(newPart, kind, count, places, firstText, option);
  }

  /** The clause for a notice. */
  public String clause() {
    String wayBack = option.isEmpty() ? "" : "; to keep, use " + option;
    return part + "passed over " + Messages.count(count, kind) + " (" + places + wayBack + ")";
  }
}
