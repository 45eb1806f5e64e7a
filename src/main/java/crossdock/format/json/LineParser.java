package crossdock.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.RecordGauge;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.ListValue;
import crossdock.record.Marks;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.Shapes;
import crossdock.record.Snippet;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a line that is one well-formed JSON object, straight from its bytes. This is the hot loop
 * of reading JSON Lines. It explains nothing: a line that is wrong, odd or near a limit it
 * declines, and leaves to Jackson.
 */
final class LineParser {
  private static final Marks IN_TEXT = new Marks('"', '\\', 0);
  private static final int MOST_DEPTH = 32;

  private final Shapes shapes = new Shapes();
  private final ShapeCache<Snippet[]> keys = new ShapeCache<>(LineParser::keys);
  private final Shape[] expected;
  private final long mostFields;
  private final long mostLength;
  private byte[] line = {};
  private int at;

  /** Where the text that was read last ends, now that its escapes are undone. */
  private int textEnd;

  LineParser(Limits limits) {
    this.expected = new Shape[(int) Math.min(MOST_DEPTH, limits.of(Limit.DEPTH))];
    this.mostFields = limits.of(Limit.FIELDS);
    this.mostLength = RecordGauge.surelyWithin(limits);
    Arrays.fill(expected, Shape.of());
  }

  /**
   * The record, or null if the line is declined.
   *
   * @param bytes the line and some zeros. They are changed, and the record keeps them.
   */
  @Nullable DataRecord parse(byte[] bytes, int length) {
    line = bytes;
    at = 0;
    DataRecord record = length <= mostLength && take('{') ? object(0) : null;
    skipSpaces();
    return at == length ? record : null;
  }

  /** Each name and its colon as compact JSON has them; empty where that would need an escape. */
  private static Snippet[] keys(Shape shape) {
    Snippet[] keys = new Snippet[shape.size()];
    for (int i = 0; i < keys.length; i++) {
      byte[] key = ('"' + shape.name(i) + "\":").getBytes(UTF_8);
      keys[i] = new Snippet(IN_TEXT.find(key, 1, key.length) == key.length - 2 ? key : new byte[0]);
    }
    return keys;
  }

  private @Nullable DataRecord object(int depth) {
    if (depth >= expected.length) {
      return null;
    }
    Shape shape = expected[depth];
    Snippet[] known = keys.get(shape);
    int[] bounds = new int[2 * known.length];
    Value[] others = null;
    Set<String> otherNames = null;
    int size = 0;
    for (boolean more = !take('}'); more; more = !take('}')) {
      if (size >= mostFields || (size > 0 && !take(','))) {
        return null;
      }
      if (otherNames != null || size == known.length || !takeKey(known[size])) {
        otherNames = otherNames == null ? firstNames(shape, size) : otherNames;
        String name = name();
        if (name == null || !otherNames.add(name) || !take(':')) {
          return null;
        }
        if (2 * size == bounds.length) {
          bounds = Arrays.copyOf(bounds, 4 * size + 2);
          others = others == null ? null : Arrays.copyOf(others, bounds.length / 2);
        }
      }
      if (take('"')) {
        bounds[2 * size] = at;
        if (!text()) {
          return null;
        }
        bounds[2 * size + 1] = textEnd;
      } else {
        Value value = value(depth);
        if (value == null) {
          return null;
        }
        others = others == null ? new Value[bounds.length / 2] : others;
        others[size] = value;
      }
      size++;
    }
    if (otherNames != null || size < known.length) {
      shape = shapes.of(List.copyOf(otherNames == null ? firstNames(shape, size) : otherNames));
      expected[depth] = shape;
    }
    return record(shape, bounds, others);
  }

  private static Set<String> firstNames(Shape shape, int count) {
    return new LinkedHashSet<>(shape.names().subList(0, count));
  }

  /** The fields that are not among the others are text. */
  private DataRecord record(Shape shape, int[] bounds, Value @Nullable [] others) {
    if (others == null) {
      return DataRecord.ofText(shape, line, bounds, Position.UNKNOWN);
    }
    for (int i = 0; i < shape.size(); i++) {
      if (others[i] == null) {
        others[i] = TextValue.ofUtf8(line, bounds[2 * i], bounds[2 * i + 1]);
      }
    }
    return DataRecord.of(shape, Arrays.asList(others).subList(0, shape.size()));
  }

  private boolean takeKey(Snippet key) {
    skipSpaces();
    boolean there = key.length() > 0 && key.isAt(line, at);
    at += there ? key.length() : 0;
    return there;
  }

  private @Nullable String name() {
    return take('"') && textValue() instanceof TextValue name ? name.text() : null;
  }

  private @Nullable Value textValue() {
    int start = at;
    return text() ? TextValue.ofUtf8(line, start, textEnd) : null;
  }

  private @Nullable Value value(int depth) {
    if (take('"')) {
      return textValue();
    }
    if (take('{')) {
      return object(depth + 1);
    }
    if (take('[')) {
      return list(depth + 1);
    }
    int start = at;
    while (line[at] > ',' ? line[at] != '}' && line[at] != ']' : line[at] == '+') {
      at++;
    }
    String word = new String(line, start, at - start, ISO_8859_1);
    return switch (word) {
      case "true" -> BooleanValue.TRUE;
      case "false" -> BooleanValue.FALSE;
      case "null" -> NullValue.NULL;
      default -> ExactNumber.parse(word);
    };
  }

  private @Nullable ListValue list(int depth) {
    if (depth >= expected.length) {
      return null;
    }
    List<Value> items = new ArrayList<>();
    while (!take(']')) {
      Value item = items.isEmpty() || take(',') ? value(depth) : null;
      if (item == null) {
        return null;
      }
      items.add(item);
    }
    return new ListValue(items);
  }

  /** Moves past a text whose quote was taken, and undoes its escapes where they stand. */
  private boolean text() {
    at = IN_TEXT.find(line, at, line.length);
    textEnd = at;
    while (line[at] == '\\') {
      if (!unescape()) {
        return false;
      }
      int mark = IN_TEXT.find(line, at, line.length);
      System.arraycopy(line, at, line, textEnd, mark - at);
      textEnd += mark - at;
      at = mark;
    }
    if (line[at] != '"') {
      return false;
    }
    at++;
    return true;
  }

  private boolean unescape() {
    int letter = "\"\\/btnfr".indexOf(line[at + 1]);
    if (letter >= 0) {
      line[textEnd++] = (byte) "\"\\/\b\t\n\f\r".charAt(letter);
      at += 2;
      return true;
    }
    int character = unit();
    if (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE) {
      int low = character <= Character.MAX_HIGH_SURROGATE ? unit() : -1;
      boolean paired = low >= Character.MIN_LOW_SURROGATE && low <= Character.MAX_LOW_SURROGATE;
      character = paired ? Character.toCodePoint((char) character, (char) low) : -1;
    }
    if (character < 0) {
      return false;
    }
    for (byte b : Character.toString(character).getBytes(UTF_8)) {
      line[textEnd++] = b;
    }
    return true;
  }

  /** Takes an escape of four hexadecimal digits, or gives -1. */
  private int unit() {
    if (line[at] != '\\' || line[at + 1] != 'u') {
      return -1;
    }
    int unit = 0;
    for (int i = 2; i < 6; i++) {
      if (line[at + i] < 0 || !HexFormat.isHexDigit(line[at + i])) {
        return -1;
      }
      unit = unit << 4 | HexFormat.fromHexDigit(line[at + i]);
    }
    at += 6;
    return unit;
  }

  private boolean take(char mark) {
    if (line[at] != mark) {
      skipSpaces();
      if (line[at] != mark) {
        return false;
      }
    }
    at++;
    return true;
  }

  private void skipSpaces() {
    while (line[at] == ' ' || line[at] == '\t') {
      at++;
    }
  }
}
