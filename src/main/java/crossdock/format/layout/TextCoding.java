package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value as text, padded to a width. */
final class TextCoding implements Coding {
  private final Field field;
  private final Medium medium;
  private final int width;
  private final @Nullable Align givenAlign;
  private final Align align;
  private final char pad;

  private enum Align {
    LEFT,
    RIGHT
  }

  TextCoding(FieldKeys keys, Medium medium) {
    this.field = keys.field();
    this.medium = medium;
    width = keys.size("width");
    givenAlign = keys.own("align").map(given -> given.choice(Align.class)).orElse(null);
    boolean terminated = medium.binary() && !medium.alphabet().isEbcdic() && !keys.isNumeric();
    pad = keys.inherited("pad").map(this::readPad).orElse(terminated ? '\0' : ' ');
    boolean right = pad == '0' || (keys.isNumeric() && pad != '\0');
    align = givenAlign != null ? givenAlign : right ? Align.RIGHT : Align.LEFT;
    if (keys.isNumeric() && Character.isDigit(pad) && (pad != '0' || align == Align.LEFT)) {
      throw keys.mistake("would change its value if it were padded with " + pad + " there");
    }
  }

  private char readPad(Descriptor given) {
    String text = given.text();
    if (text.length() != 1 || medium.alphabet().units(text).length != 1) {
      throw given.mistake("pad takes one plain character, in quotes");
    }
    // A schema for a struct may also lay out text, which has no use for a terminator.
    return text.charAt(0) == '\0' && !medium.binary() ? ' ' : text.charAt(0);
  }

  @Override
  public int size() {
    return width;
  }

  @Override
  public boolean isFlushRight() {
    return givenAlign == Align.RIGHT || pad != ' ';
  }

  @Override
  public Value read(int[] row, int start) {
    return TextValue.of(text(row, start));
  }

  /** The text at a place, without its padding. */
  String text(int[] row, int start) {
    int end = start + width;
    if (pad == '\0' && align == Align.LEFT) {
      // What follows a terminator is whatever the writer's memory held.
      end = start;
      while (end < start + width && row[end] != 0) {
        end++;
      }
      return medium.alphabet().text(row, start, end);
    }
    String text = medium.alphabet().text(row, start, end);
    if (pad == ' ') {
      return strip(text, ' ', givenAlign);
    }
    if (strip(text, ' ', null).isEmpty()) {
      return "";
    }
    if (pad == '0' && field.type() != FieldType.STRING && field.type() != FieldType.ANY) {
      return strip(text, ' ', null);
    }
    String bare = strip(text, pad, align);
    return bare.isEmpty() && pad == '0' ? "0" : bare;
  }

  /** Strips the side that an alignment pads, or both. */
  private static String strip(String text, char padding, @Nullable Align side) {
    int from = 0;
    int to = text.length();
    while (side != Align.RIGHT && to > 0 && text.charAt(to - 1) == padding) {
      to--;
    }
    while (side != Align.LEFT && from < to && text.charAt(from) == padding) {
      from++;
    }
    return text.substring(from, to);
  }

  @Override
  public void write(Value value, int[] row, int start) {
    String text = field.spell(value);
    put(text, row, start);
    if (!text(row, start).equals(text)) {
      boolean onlyLeading = givenAlign == null && pad == ' ' && !text.endsWith(" ");
      throw new DataException(Messages.quote(text) + " could not be told from its padding")
          .advise(
              onlyLeading
                  ? "give the field align: left"
                  : "trim it in a step, or give the field another pad");
    }
  }

  /** Writes a number, whose sign stays in front of any zeros. */
  void putNumber(String text, int[] row, int start) {
    boolean signed = pad == '0' && text.startsWith("-") && text.length() < width;
    put(signed ? "-" + "0".repeat(width - text.length()) + text.substring(1) : text, row, start);
  }

  private void put(String text, int[] row, int start) {
    medium.check().accept(text);
    Alphabet alphabet = medium.alphabet();
    int[] units = alphabet.units(text);
    if (units.length > width) {
      throw new DataException(
              "%s takes %s, but the width is %s"
                  .formatted(Messages.quote(text), alphabet.count(units.length), width))
          .advise("widen the field, or shorten the value in a step");
    }
    boolean blank = text.isEmpty() && pad == '0';
    Arrays.fill(row, start, start + width, alphabet.unitOf(blank ? ' ' : pad));
    System.arraycopy(
        units, 0, row, align == Align.LEFT ? start : start + width - units.length, units.length);
  }
}
