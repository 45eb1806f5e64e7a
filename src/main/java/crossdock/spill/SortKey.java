package crossdock.spill;

import crossdock.record.Rank;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import java.math.BigDecimal;

/**
 * Builds keys whose unsigned bytes compare as their parts do, the first part first. One thread may
 * use it, for any number of keys.
 */
public final class SortKey {
  private static final int NEGATIVE = 1;
  private static final int ZERO = 2;
  private static final int POSITIVE = 3;

  /** The exponent of every number that can be read lies within half of this, either way. */
  private static final int EXPONENTS = 1 << 16;

  private final Utf8Buffer bytes = new Utf8Buffer();

  /** Adds a number that is not negative. */
  public SortKey add(long number) {
    for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      bytes.add((int) (number >>> shift));
    }
    return this;
  }

  /** Adds text that is only text, so that two keys are equal only if it is to the letter. */
  SortKey addExactly(String text) {
    text(text, 0);
    return this;
  }

  /** Adds a value, in the order of {@link Rank}. Empty values come last in both directions. */
  public SortKey add(Value value, boolean descending) {
    Rank rank = Rank.of(XmlElements.content(value));
    if (rank.isEmpty()) {
      bytes.add(0xFF);
      return this;
    }
    int flip = descending ? 0xFF : 0;
    bytes.add(
        flip
            ^ switch (rank.band()) {
              case NUMBER -> 1;
              case MOMENT -> 2;
              case TIME -> 3;
              case TEXT, EMPTY -> 4;
            });
    if (rank.band() == Rank.Band.TEXT) {
      text(rank.text(), flip);
    } else {
      number(rank.measure(), flip);
    }
    return this;
  }

  /** A byte for most of ASCII and three for any other unit, and then a 0, which is below both. */
  private void text(String text, int flip) {
    for (int i = 0; i < text.length(); i++) {
      int weight = Rank.weight(text.charAt(i));
      if (weight < 0xFE) {
        bytes.add(flip ^ (weight + 1));
      } else {
        bytes.add(flip ^ 0xFF);
        bytes.add(flip ^ (weight >>> Byte.SIZE));
        bytes.add(flip ^ weight);
      }
    }
    bytes.add(flip);
  }

  /** The sign, the exponent, the digits in pairs without the zeros at their end, and then a 0. */
  private void number(BigDecimal number, int flip) {
    if (number.signum() == 0) {
      bytes.add(flip ^ ZERO);
      return;
    }
    bytes.add(flip ^ (number.signum() < 0 ? NEGATIVE : POSITIVE));
    int sizeFlip = number.signum() < 0 ? flip ^ 0xFF : flip;
    String digits = number.abs().scaleByPowerOfTen(number.scale()).toPlainString();
    int exponent = digits.length() - number.scale() + EXPONENTS / 2;
    bytes.add(sizeFlip ^ (exponent >>> Byte.SIZE));
    bytes.add(sizeFlip ^ exponent);
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    for (int i = 0; i < end; i += 2) {
      int second = i + 1 < end ? digits.charAt(i + 1) - '0' : 0;
      bytes.add(sizeFlip ^ (1 + (digits.charAt(i) - '0') * 10 + second));
    }
    bytes.add(sizeFlip);
  }

  /** Gives the key, and starts the next. */
  public byte[] take() {
    return bytes.drain();
  }
}
