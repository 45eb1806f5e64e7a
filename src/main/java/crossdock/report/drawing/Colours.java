package crossdock.report.drawing;

import java.util.List;

/** The colours of a report, as {@code 0xRRGGBB}. */
public final class Colours {
  public static final int TEXT = 0x1F2933;
  public static final int FAINT_TEXT = 0x566270;
  public static final int ACCENT = 0x1D4E79;
  public static final int RULE = 0xD5DBE1;
  public static final int PANEL = 0xEEF2F6;
  static final int WHITE = 0xFFFFFF;
  static final int REST = 0xC5CBD2;

  /** Neighbours differ in lightness too, for those who see no colour and for grey print. */
  static final List<Integer> SERIES =
      List.of(
          0x2B6CA3, 0xEE9B3A, 0x2F7F62, 0x9CC7E6, 0xB8453C, 0xD9C85C, 0x6E5499, 0x8FCFA8, 0x7A5238,
          0xA9B1BA);

  static final List<Integer> SHADES = List.of(0xD3E5F3, 0x9CC4E2, 0x5C9BCB, 0x2B6CA3, 0x123B63);

  private Colours() {}
}
