package crossdock.format.table;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A row that is not blank, as text to be judged.
 *
 * @param number its line or row in the input, from 1
 */
public record SampleRow(long number, List<String> cells, Set<Trait> traits) {
  /** What a format can tell of a row beyond its cells. */
  public enum Trait {
    /** It is marked as meant, as by quotes around every cell. At the top, it is the header. */
    LITERAL,
    /** It seems to be a sentence that was cut into cells by accident. */
    PROSE,
    /** It could not be cut into cells. */
    BROKEN,
    /** A blank row follows. */
    BEFORE_BLANK,
    /** A blank row comes before it. */
    AFTER_BLANK,
    /** One of its cells is in quotes. */
    QUOTED,
    /** A ruled line follows. */
    UNDERLINED,
    /** Its writer marked it as a record, so it is never taken for anything else. */
    VERBATIM
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public SampleRow with(Trait trait) {
    Set<Trait> more = EnumSet.of(trait);
    more.addAll(traits);
    return new SampleRow(number, cells, more);
  }

  public int size() {
    return cells.size();
  }

  /** The cell without spaces around it; empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column).strip() : "";
  }

  /** The number of cells up to the last that is not blank. */
  public int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isBlank()) {
      extent--;
    }
    return extent;
  }

  /** The cells that are not blank, as one text. */
  public String line() {
    return String.join(" ", filled());
  }

  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isBlank()).map(String::strip).toList();
  }
}
