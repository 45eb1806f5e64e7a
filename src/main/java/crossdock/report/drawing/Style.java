package crossdock.report.drawing;

/**
 * How text is set.
 *
 * @param size in points
 * @param colour an {@link Colours}
 */
public record Style(float size, boolean bold, int colour) {
  /** The distance from one line to the next. */
  public float leading() {
    return size * 1.35f;
  }

  public Style sized(float newSize) {
    return new Style(newSize, bold, colour);
  }
}
