package crossdock.record;

import org.jspecify.annotations.Nullable;

/**
 * Text. How it is stored is private, so that a reader can come to hand over its bytes undecoded.
 */
public final class TextValue implements Scalar {
  public static final TextValue EMPTY = new TextValue("");

  private final String text;

  private TextValue(String text) {
    this.text = text;
  }

  public static TextValue of(String text) {
    return text.isEmpty() ? EMPTY : new TextValue(text);
  }

  @Override
  public Kind kind() {
    return Kind.TEXT;
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextValue that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return '"' + text + '"';
  }
}
