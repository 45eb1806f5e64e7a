package crossdock.format.parquet;

import crossdock.record.DataRecord;
import crossdock.record.Marks;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a column of text a page at a time: by a dictionary while that pays, and else plainly.
 * Unlike the library's encoder, it makes no object for a value.
 */
final class TextPages extends ValuesWriter {
  private static final int MOST_ENTRIES = 4096;
  private static final int MOST_DICTIONARY_BYTES = 256 * 1024;
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private final Statistics<?> bounds;

  /** The page in hand, encoded plainly: each value after its length. */
  private final Utf8Buffer plain = new Utf8Buffer();

  /** Where each value of that page ends. */
  private int[] ends = new int[16];

  private int count;
  private final List<byte[]> entries = new ArrayList<>();

  /** A hash table of the entries, each by its number from 1. */
  private short[] slots = {};

  private int dictionaryBytes;
  private int entriesUsed;
  private boolean indexing = true;

  /** Each page that is taken widens {@code bounds}. */
  TextPages(Statistics<?> bounds) {
    this.bounds = bounds;
  }

  void add(TextValue text) {
    plain.addCounted(text);
    endValue();
  }

  /** Adds a field of a record that holds only text, and gives its length. */
  int add(DataRecord row, int field) {
    int start = start(count);
    plain.addCounted(row, field);
    endValue();
    return plain.length() - start;
  }

  private void endValue() {
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
    }
    ends[count++] = plain.length();
  }

  private int start(int value) {
    return (value == 0 ? 0 : ends[value - 1]) + Integer.BYTES;
  }

  /** Gives the page once. */
  @Override
  public BytesInput getBytes() {
    byte[] page = plain.drain();
    int[] indexes = indexing ? indexes(page) : null;
    // The first page shows whether values repeat enough.
    indexing = indexes != null && (entriesUsed > 0 || 2 * entries.size() < count);
    if (indexes == null || !indexing) {
      widenBounds(page);
      return BytesInput.from(page);
    }
    for (byte[] entry : entries.subList(entriesUsed, entries.size())) {
      bounds.updateStats(Binary.fromConstantByteArray(entry));
    }
    entriesUsed = entries.size();
    int width = BytesUtils.getWidthFromMaxInt(entriesUsed - 1);
    return BytesInput.concat(
        BytesInput.from(new byte[] {(byte) width}),
        BytesInput.from(Hybrid.encode(indexes, count, width)));
  }

  /** Each value's place in the dictionary, or null if that grows too large. */
  private int @Nullable [] indexes(byte[] page) {
    if (slots.length == 0) {
      slots = new short[2 * MOST_ENTRIES];
    }
    int[] indexes = new int[count];
    for (int i = 0; i < count; i++) {
      indexes[i] = indexOf(page, start(i), ends[i]);
      if (entries.size() >= MOST_ENTRIES || dictionaryBytes > MOST_DICTIONARY_BYTES) {
        return null;
      }
    }
    return indexes;
  }

  private int indexOf(byte[] page, int start, int end) {
    long hash = end - start;
    for (int p = start; p < end; p += Long.BYTES) {
      hash = (hash ^ (hash >>> 32) ^ word(page, p, end)) * SCATTER;
    }
    int slot = (int) (((hash ^ (hash >>> 32)) * SCATTER) >>> 40) & (slots.length - 1);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      byte[] entry = entries.get(slots[slot] - 1);
      if (Arrays.equals(entry, 0, entry.length, page, start, end)) {
        return slots[slot] - 1;
      }
    }
    entries.add(Arrays.copyOfRange(page, start, end));
    dictionaryBytes += Integer.BYTES + end - start;
    slots[slot] = (short) entries.size();
    return entries.size() - 1;
  }

  private void widenBounds(byte[] page) {
    int least = 0;
    int most = 0;
    long leastKey = -1;
    long mostKey = 0;
    for (int i = 0; i < count; i++) {
      // The first eight bytes mostly show that a value lies between the bounds.
      long key = Long.reverseBytes(word(page, start(i), ends[i]));
      if (Long.compareUnsigned(key, mostKey) >= 0 && compare(page, i, most) >= 0) {
        most = i;
        mostKey = key;
      }
      if (Long.compareUnsigned(key, leastKey) <= 0 && compare(page, i, least) <= 0) {
        least = i;
        leastKey = key;
      }
    }
    for (int i : count == 0 ? new int[0] : new int[] {least, most}) {
      bounds.updateStats(Binary.fromConstantByteArray(Arrays.copyOfRange(page, start(i), ends[i])));
    }
  }

  /** Eight bytes of a value, with zeros from its end on. */
  private static long word(byte[] page, int from, int end) {
    int halfOfSpare = Math.max(0, Long.BYTES - (end - from)) * Byte.SIZE / 2;
    return Marks.word(page, from, page.length) & (-1L >>> halfOfSpare >>> halfOfSpare);
  }

  private int compare(byte[] page, int one, int other) {
    return Arrays.compareUnsigned(page, start(one), ends[one], page, start(other), ends[other]);
  }

  /** The encoding of the page that was given last. */
  @Override
  public Encoding getEncoding() {
    return indexing ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
  }

  @Override
  public void reset() {
    count = 0;
  }

  @Override
  public @Nullable DictionaryPage toDictPageAndClose() {
    if (entriesUsed == 0) {
      return null;
    }
    for (byte[] entry : entries.subList(0, entriesUsed)) {
      plain.addCounted(TextValue.ofUtf8(entry, 0, entry.length));
    }
    return new DictionaryPage(BytesInput.from(plain.drain()), entriesUsed, Encoding.PLAIN);
  }

  @Override
  public long getBufferedSize() {
    return plain.length();
  }

  @Override
  public long getAllocatedSize() {
    return (long) plain.length() + dictionaryBytes;
  }

  @Override
  public String memUsageString(String prefix) {
    return prefix + " " + getAllocatedSize() + " bytes";
  }
}
