package crossdock.format.document;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Internal;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.Value;

/**
 * Measures one record at a time against the limits. Readers and writers count alike, by the values
 * and not by their spelling, so what is written in one format can be read in any. Each value counts
 * for more than its characters, because a million tiny ones fill the heap as a few long ones do.
 */
public final class RecordGauge {
  private static final int VALUE_SIZE = 16;
  private static final int ROOM_AROUND_RECORDS = 64;

  private final Limits limits;
  private final long mostSize;
  private final long mostFields;
  private final long mostDepth;
  private final ShapeCache<Long> nameSizes = new ShapeCache<>(this::sizeOfNames);
  private long size;

  public RecordGauge(Limits limits) {
    this.limits = limits;
    this.mostSize = limits.of(Limit.RECORD_SIZE);
    this.mostFields = limits.of(Limit.FIELDS);
    this.mostDepth = limits.of(Limit.DEPTH);
  }

  /** How deep a whole document may nest: a record's depth, and the wrappers around it. */
  @Internal
  public static int documentDepth(Limits limits) {
    return (int) Math.min(Integer.MAX_VALUE, limits.of(Limit.DEPTH) + ROOM_AROUND_RECORDS);
  }

  /** The most characters that one name or value can have. */
  @Internal
  public static int longestText(Limits limits) {
    return (int) Math.min(Integer.MAX_VALUE / 2, limits.of(Limit.RECORD_SIZE));
  }

  /** The longest text that cannot spell a record past the limit, however tiny its values. */
  @Internal
  public static long surelyWithin(Limits limits) {
    return limits.of(Limit.RECORD_SIZE) / (2 * VALUE_SIZE + 1);
  }

  public void startRecord() {
    size = 0;
  }

  /** Counts characters of a name or value. */
  public void addCharacters(int count) {
    size += count;
    if (size > mostSize) {
      throw limits.exceeded(Limit.RECORD_SIZE);
    }
  }

  /** Counts a null or a scalar. */
  public void addValue(Value value) {
    addCharacters(VALUE_SIZE + (value instanceof Scalar scalar ? scalar.text().length() : 0));
  }

  /** Counts a list. The record itself is at depth 1. */
  public void addList(int depth) {
    if (depth > mostDepth) {
      throw limits.exceeded(Limit.DEPTH);
    }
    addCharacters(VALUE_SIZE);
  }

  /** Counts the record, at depth 1, or one nested in it. */
  public void addRecord(int depth) {
    addList(depth);
    addCharacters(VALUE_SIZE);
  }

  /** Counts the name of a record's field, whose number is from 1. */
  public void addField(String name, int number) {
    if (number > mostFields) {
      throw limits.exceeded(Limit.FIELDS);
    }
    addCharacters(name.length());
  }

  /** Refuses a record that could not be read back: one past a limit, or with broken text. */
  public void checkWritable(DataRecord record) {
    if (!isPlainlyWritable(record)) {
      startRecord();
      measure(record, 1);
    }
  }

  /** Nearly all records are flat and far from the limits, which is quicker to see. */
  private boolean isPlainlyWritable(DataRecord record) {
    return record.isFlatAndWhole()
        && mostDepth > 0
        && record.weight() < mostSize - nameSizes.get(record.shape());
  }

  /** No less than the names and their values count beside their text; the limit if they are bad. */
  private long sizeOfNames(Shape shape) {
    long total = 0;
    for (String name : shape.names()) {
      if (shape.size() > mostFields || TextValue.brokenAt(name) >= 0) {
        return mostSize;
      }
      total += name.length() + VALUE_SIZE;
    }
    return total;
  }

  private void measure(Value value, int depth) {
    if (value instanceof TextValue text) {
      addValue(text);
      checkWhole(text.text());
    } else if (value instanceof DataRecord record) {
      addRecord(depth);
      for (int i = 0; i < record.size(); i++) {
        try {
          addField(record.name(i), i + 1);
          checkWhole(record.name(i));
          measure(record.value(i), depth + 1);
        } catch (DataException e) {
          throw inField(e, record.name(i), depth);
        }
      }
    } else if (value instanceof ListValue list) {
      addList(depth);
      for (Value item : list.items()) {
        measure(item, depth + 1);
      }
    } else {
      addValue(value);
    }
  }

  /** Names a field in a fault, as far down as a reader of the message can follow. */
  @Internal
  public static DataException inField(DataException fault, String name, int depth) {
    return depth > 8 || name.length() > 200 ? fault : fault.inField(name);
  }

  /** Refuses text with half of a surrogate pair, which no encoding can hold. */
  public static void checkWhole(String text) {
    int index = TextValue.brokenAt(text);
    if (index >= 0) {
      throw new DataException(
          "the text holds half of a character (the lone surrogate U+%04X)"
              .formatted((int) text.charAt(index)));
    }
  }
}
