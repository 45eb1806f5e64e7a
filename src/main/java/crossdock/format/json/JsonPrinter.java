package crossdock.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.document.JsonValues;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.WholeDocument;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Marks;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.Snippet;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import java.util.function.IntConsumer;

/** Spells records as JSON in UTF-8, byte for byte as Jackson's generator does. */
final class JsonPrinter {
  private static final Marks ESCAPED = new Marks('"', '\\', 0);
  private static final String SHORT_ESCAPES = "\"\\\b\t\n\f\r";
  private static final String ESCAPE_LETTERS = "\"\\btnfr";
  private static final String HEX_DIGITS = "0123456789ABCDEF";

  private final Utf8Buffer out;
  private final boolean indents;
  private final ShapeCache<Snippet[]> keys = new ShapeCache<>(this::keys);
  private final ShapeCache<Snippet[]> keysAmongText = new ShapeCache<>(this::keysAmongText);

  private IntConsumer records = depth -> {};

  JsonPrinter(Utf8Buffer out, boolean indents) {
    this.out = out;
    this.indents = indents;
  }

  private Snippet[] keys(Shape shape) {
    return spelled(shape, "", "", indents ? " " : "");
  }

  /** All that stands between the values, where they are text on one line. */
  private Snippet[] keysAmongText(Shape shape) {
    return spelled(shape, "{", "\",", "\"");
  }

  private static Snippet[] spelled(
      Shape shape, String beforeFirst, String beforeOthers, String after) {
    Utf8Buffer key = new Utf8Buffer();
    Snippet[] all = new Snippet[shape.size()];
    for (int i = 0; i < all.length; i++) {
      key.add(i == 0 ? beforeFirst : beforeOthers);
      key.add('"');
      escape(shape.name(i).getBytes(UTF_8), key);
      key.add("\":");
      key.add(after);
      all[i] = new Snippet(key.drain());
    }
    return all;
  }

  /** The record must have passed {@link RecordGauge#checkWritable}. */
  void print(DataRecord record) {
    if (!record.holdsOnlyText() || indents) {
      object(record, 1);
      return;
    }
    Snippet[] before = keysAmongText.get(record.shape());
    for (int i = 0; i < before.length; i++) {
      out.add(before[i]);
      if (!out.addPlain(record, i, ESCAPED)) {
        escape(((TextValue) record.value(i)).toUtf8(), out);
      }
    }
    out.add('"');
    out.add('}');
  }

  /** Prints a {@link WholeDocument}, and has its records printed at the depth where they stand. */
  void printDocument(DataRecord root, IntConsumer printRecords) {
    records = printRecords;
    object(root, 0);
  }

  void object(DataRecord record, int depth) {
    Snippet[] names = keys.get(record.shape());
    out.add('{');
    for (int i = 0; i < names.length; i++) {
      separate(i, depth + 1);
      out.add(names[i]);
      try {
        value(record.value(i), depth + 1);
      } catch (DataException e) {
        throw e.inField(record.name(i));
      }
    }
    close('}', names.length, depth);
  }

  private void value(Value value, int depth) {
    if (value instanceof TextValue text) {
      out.add('"');
      if (!out.addPlain(text, ESCAPED)) {
        escape(text.toUtf8(), out);
      }
      out.add('"');
    } else if (WholeDocument.isRecords(value)) {
      records.accept(depth);
    } else if (value instanceof DataRecord record) {
      object(record, depth);
    } else if (value instanceof ListValue list) {
      out.add('[');
      for (int i = 0; i < list.items().size(); i++) {
        separate(i, depth + 1);
        value(list.items().get(i), depth + 1);
      }
      close(']', list.items().size(), depth);
    } else {
      String literal = JsonValues.literal(value);
      if (literal == null) {
        // Dates, times and Base64 need no escapes.
        out.add('"');
        out.add(((Scalar) value).text());
        out.add('"');
      } else {
        out.add(literal);
      }
    }
  }

  void separate(int index, int depth) {
    if (index > 0) {
      out.add(',');
    }
    if (indents) {
      out.add("\n" + "  ".repeat(depth));
    }
  }

  private void close(char bracket, int size, int depth) {
    if (size > 0) {
      separate(0, depth);
    }
    out.add(bracket);
  }

  private static void escape(byte[] text, Utf8Buffer out) {
    int from = 0;
    while (true) {
      int mark = ESCAPED.find(text, from, text.length);
      out.add(text, from, mark);
      if (mark == text.length) {
        return;
      }
      out.add('\\');
      int letter = SHORT_ESCAPES.indexOf(text[mark]);
      if (letter >= 0) {
        out.add(ESCAPE_LETTERS.charAt(letter));
      } else {
        out.add("u00");
        out.add(HEX_DIGITS.charAt(text[mark] >> 4));
        out.add(HEX_DIGITS.charAt(text[mark] & 0xF));
      }
      from = mark + 1;
    }
  }
}
