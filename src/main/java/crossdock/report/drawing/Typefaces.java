package crossdock.report.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.ArabicShaping;
import com.ibm.icu.text.ArabicShapingException;
import com.ibm.icu.text.Bidi;
import crossdock.format.Findings;
import crossdock.record.UsageException;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.OS2WindowsMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.jspecify.annotations.Nullable;

/**
 * The fonts of one document: the shipped one, and the user's for what that lacks. One thread may
 * use it.
 */
public final class Typefaces implements Closeable {
  private static final String SHIPPED = "/net/sf/jasperreports/fonts/dejavu/DejaVuSansCondensed";
  private static final int STAND_IN = 0xFFFD;
  private static final int MOST_NAMED = 8;

  static {
    // Java decides this once, and would otherwise try whatever display the environment names.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final List<Closeable> open = new ArrayList<>();
  private final List<Face> regular = new ArrayList<>();
  private final List<Face> bold = new ArrayList<>();
  private final SortedSet<Integer> missing = new TreeSet<>();

  private record Face(TrueTypeFont font, CmapLookup glyphs, int unitsPerEm) {
    static Face of(TrueTypeFont font) throws IOException {
      // Ligatures would make the text wider or narrower than it was measured, and hard to search.
      font.setEnableGsub(false);
      return new Face(font, font.getUnicodeCmapLookup(), font.getUnitsPerEm());
    }

    double advance(int character) {
      try {
        return font.getAdvanceWidth(glyphs.getGlyphId(character)) / (double) unitsPerEm;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Characters that one font has, from left to right. */
  public record Run(TrueTypeFont font, String text) {}

  private Typefaces() {}

  /** Throws a {@link UsageException} for a file that is not a font which can be embedded. */
  public static Typefaces with(List<Path> files) throws IOException {
    Typefaces faces = new Typefaces();
    try {
      faces.regular.add(faces.shipped(".ttf"));
      faces.bold.add(faces.shipped("-Bold.ttf"));
      for (Path file : files) {
        faces.add(file);
      }
      faces.bold.addAll(faces.regular);
      return faces;
    } catch (IOException | RuntimeException e) {
      faces.close();
      throw e;
    }
  }

  private Face shipped(String ending) throws IOException {
    try (InputStream in = requireNonNull(Typefaces.class.getResourceAsStream(SHIPPED + ending))) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
      open.add(font);
      return Face.of(font);
    }
  }

  private void add(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new UsageException("there is no font file " + file);
    }
    try {
      List<TrueTypeFont> fonts = new ArrayList<>();
      String signature = signature(file);
      if (signature.equals("ttcf")) {
        TrueTypeCollection collection = new TrueTypeCollection(file.toFile());
        open.add(collection);
        collection.processAllFonts(fonts::add);
      } else if (signature.equals("\0\1\0\0") || signature.equals("true")) {
        RandomAccessReadBufferedFile bytes = new RandomAccessReadBufferedFile(file);
        open.add(bytes);
        fonts.add(new TTFParser().parse(bytes));
      }
      if (fonts.isEmpty() || !fonts.get(0).getTableMap().containsKey("glyf")) {
        throw new IOException("it has no TrueType outlines");
      }
      if (!mayBeEmbedded(fonts.get(0))) {
        throw new UsageException(
            "the font " + file + " cannot be used: its maker forbids embedding");
      }
      regular.add(Face.of(fonts.get(0)));
    } catch (IOException e) {
      throw new UsageException(
          "the font %s cannot be used: %s (give a TrueType file, .ttf or .ttc)"
              .formatted(file, e.getMessage()));
    }
  }

  /**
   * The parser would take any file for a font, and log a warning for each table that it makes up.
   */
  private static String signature(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), ISO_8859_1);
    }
  }

  private static boolean mayBeEmbedded(TrueTypeFont font) throws IOException {
    OS2WindowsMetricsTable table = font.getOS2Windows();
    int rights = table == null ? 0 : table.getFsType();
    int limits =
        OS2WindowsMetricsTable.FSTYPE_NO_SUBSETTING | OS2WindowsMetricsTable.FSTYPE_BITMAP_ONLY;
    return (rights & 0xF) != OS2WindowsMetricsTable.FSTYPE_RESTRICTED && (rights & limits) == 0;
  }

  private @Nullable Face faceOf(int character, Style style) {
    for (Face face : style.bold() ? bold : regular) {
      if (face.glyphs().getGlyphId(character) != 0) {
        return face;
      }
    }
    return null;
  }

  /**
   * The width of a line. A character that no font has counts as a square, as its stand-in nearly
   * is.
   */
  public double width(String text, Style style) {
    return style.size()
        * asSeen(text)
            .codePoints()
            .mapToDouble(
                character -> {
                  Face face = faceOf(character, style);
                  return face == null ? 1 : face.advance(character);
                })
            .sum();
  }

  /** A line as it is set. A character that no font has gets a stand-in, and is noted. */
  public List<Run> runs(String text, Style style) {
    List<Run> runs = new ArrayList<>();
    for (int character : asSeen(text).codePoints().toArray()) {
      Face face = faceOf(character, style);
      String shown = Character.toString(face == null ? STAND_IN : character);
      if (face == null) {
        missing.add(character);
        face = regular.get(0);
      }
      boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).font().equals(face.font());
      runs.add(new Run(face.font(), goesOn ? runs.remove(runs.size() - 1).text() + shown : shown));
    }
    return runs;
  }

  /** Accents joined to their letters, Arabic letters to each other, and all from left to right. */
  private static String asSeen(String text) {
    if (text.chars().allMatch(character -> character < 0x300)) {
      return text;
    }
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    if (!Bidi.requiresBidi(composed.toCharArray(), 0, composed.length())) {
      return composed;
    }
    try {
      String joined = new ArabicShaping(ArabicShaping.LETTERS_SHAPE).shape(composed);
      return new Bidi(joined, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT)
          .writeReordered(Bidi.DO_MIRRORING | Bidi.KEEP_BASE_COMBINING);
    } catch (ArabicShapingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The outline of a line whose baseline starts at the origin. */
  Shape outline(String text, Style style) throws IOException {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (Run run : runs(text, style)) {
      Face face = Face.of(run.font());
      double scale = style.size() / (double) face.unitsPerEm();
      for (int character : run.text().codePoints().toArray()) {
        GlyphData glyph = face.font().getGlyph().getGlyph(face.glyphs().getGlyphId(character));
        if (glyph != null) {
          outline.append(
              glyph.getPath().getPathIterator(new AffineTransform(scale, 0, 0, -scale, x, 0)),
              false);
        }
        x += face.advance(character) * style.size();
      }
    }
    return outline;
  }

  /** Tells of the characters that got a stand-in, if any did. */
  public void reportMissing(String where, Findings findings) {
    if (!missing.isEmpty()) {
      String named =
          missing.stream()
              .limit(MOST_NAMED)
              .map(each -> String.format(Locale.ROOT, "%c U+%04X", each, each))
              .collect(
                  Collectors.joining(
                      ", ",
                      "",
                      missing.size() > MOST_NAMED
                          ? " and " + (missing.size() - MOST_NAMED) + " more"
                          : ""));
      findings.remark(
          "no font has %s, so %s %c instead (add one with the setting crossdock.report.fonts)"
              .formatted(named, where, STAND_IN));
    }
  }

  @Override
  public void close() throws IOException {
    for (Closeable each : open) {
      each.close();
    }
  }
}
