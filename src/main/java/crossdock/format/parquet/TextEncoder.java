package crossdock.format.parquet;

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
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a column of text a page at a time: by a dictionary while that pays, and else plainly.
 * Unlike the library's encoder, it makes no object for a value.
 */
final class TextEncoder {
  private static final int MOST_ENTRIES = 4096;
  private static final int MOST_DICTIONARY_BYTES = 256 * 1024;
  private static final long SCATTER = 0x9E3779B97F4A7C15L;

  private final Statistics<?> bounds;

  private final List<byte[]> entries = new ArrayList<>();

  /** A hash table of the entries, each by its number from 1. */
  private short[] slots = {};

  private int dictionaryBytes;
  private int entriesUsed;
  private boolean indexing = true;

  /** Each page widens {@code bounds}. */
  TextEncoder(Statistics<?> bounds) {
    this.bounds = bounds;
  }

  private static int start(int[] ends, int value) {
    return (value == 0 ? 0 : ends[value - 1]) + Integer.BYTES;
  }

  /** Encodes the next page, given as each value after its length, and where each ends. */
  EncodedPage.Values encode(byte[] page, int[] ends) {
    int count = ends.length;
    int[] indexes = indexing ? indexes(page, ends) : null;
    // The first page shows whether values repeat enough.
    indexing = indexes != null && (entriesUsed > 0 || 2 * entries.size() < count);
    if (indexes == null || !indexing) {
      widenBounds(page, ends);
      return new EncodedPage.Values(BytesInput.from(page), Encoding.PLAIN);
    }
    for (byte[] entry : entries.subList(entriesUsed, entries.size())) {
      bounds.updateStats(Binary.fromConstantByteArray(entry));
    }
    entriesUsed = entries.size();
    int width = BytesUtils.getWidthFromMaxInt(entriesUsed - 1);
    BytesInput packed = BytesInput.from(RleBitPackedEncoder.encode(indexes, count, width));
    return new EncodedPage.Values(
        BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), packed),
        Encoding.RLE_DICTIONARY);
  }

  /** Each value's place in the dictionary, or null if that grows too large. */
  private int @Nullable [] indexes(byte[] page, int[] ends) {
    if (slots.length == 0) {
      slots = new short[2 * MOST_ENTRIES];
    }
    int[] indexes = new int[ends.length];
    for (int i = 0; i < ends.length; i++) {
      indexes[i] = indexOf(page, start(ends, i), ends[i]);
      if (entries.size() >= MOST_ENTRIES || dictionaryBytes > MOST_DICTIONARY_BYTES) {
        return null;
      }
    }
    return indexes;
  }

  private int indexOf(byte[] page, int start, int end) {
    long hash = (long) end - start;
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

  private void widenBounds(byte[] page, int[] ends) {
    int least = 0;
    int most = 0;
    long leastKey = -1;
    long mostKey = 0;
    for (int i = 0; i < ends.length; i++) {
      // The first eight bytes mostly show that a value lies between the bounds.
      long key = Long.reverseBytes(word(page, start(ends, i), ends[i]));
      if (Long.compareUnsigned(key, mostKey) >= 0 && compare(page, ends, i, most) >= 0) {
        most = i;
        mostKey = key;
      }
      if (Long.compareUnsigned(key, leastKey) <= 0 && compare(page, ends, i, least) <= 0) {
        least = i;
        leastKey = key;
      }
    }
    for (int i : ends.length == 0 ? new int[0] : new int[] {least, most}) {
      bounds.updateStats(
          Binary.fromConstantByteArray(Arrays.copyOfRange(page, start(ends, i), ends[i])));
    }
  }

  /** Eight bytes of a value, with zeros from its end on. */
  private static long word(byte[] page, int from, int end) {
    int halfOfSpare = Math.max(0, Long.BYTES - (end - from)) * Byte.SIZE / 2;
    return Marks.word(page, from, page.length) & (-1L >>> halfOfSpare >>> halfOfSpare);
  }

  private static int compare(byte[] page, int[] ends, int one, int other) {
    return Arrays.compareUnsigned(
        page, start(ends, one), ends[one], page, start(ends, other), ends[other]);
  }

  /** The dictionary, if any page uses one. */
  @Nullable DictionaryPage dictionary() {
    if (entriesUsed == 0) {
      return null;
    }
    Utf8Buffer plain = new Utf8Buffer();
    for (byte[] entry : entries.subList(0, entriesUsed)) {
      plain.addCounted(TextValue.ofUtf8(entry, 0, entry.length));
    }
    return new DictionaryPage(BytesInput.from(plain.drain()), entriesUsed, Encoding.PLAIN);
  }
}
