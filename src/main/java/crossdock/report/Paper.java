package crossdock.report;

/** The size of a page. Lengths are in points. */
public enum Paper {
  A4(595.28f, 841.89f),
  A4_LANDSCAPE(841.89f, 595.28f),
  LETTER(612, 792),
  LETTER_LANDSCAPE(792, 612);

  public static final float MARGIN = 50;

  private final float width;
  private final float height;

  Paper(float width, float height) {
    this.width = width;
    this.height = height;
  }

  public float width() {
    return width;
  }

  public float height() {
    return height;
  }

  /** The width between the margins. */
  public float textWidth() {
    return width - 2 * MARGIN;
  }

  /** The height between the margins. */
  public float textHeight() {
    return height - 2 * MARGIN;
  }
}
