package crossdock.feed;

import crossdock.record.DataRecord;
import crossdock.record.Decimals;
import crossdock.record.NullValue;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.spill.KeyIndex;
import crossdock.transform.FieldPath;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells which rows of the last snapshot may be among an input's rejects. A reject is the row as it
 * was read, before any step renamed or typed its key, so the good rows must show which of its
 * fields the key comes from. Where they do not, or a reject's key cannot be read, any row may be.
 */
final class RejectedKeys implements SnapshotDifferences.Retention, Closeable {

  private final RecordKey key;
  private final KeyIndex keys;
  private final List<KeySource> sources = new ArrayList<>();
  private boolean anyRejects;
  private boolean anyUnknown;
  private long withheld;

  /** The fields as they were read that have so far always held one field of the key. */
  private static final class KeySource {

    private final FieldPath field;
    private final Set<FieldPath> candidates = new LinkedHashSet<>();
    private boolean numeric = true;

    KeySource(FieldPath field, DataRecord first) {
      this.field = field;
      candidates.add(field);
      candidates.addAll(FieldPath.all(first.shape().names()));
    }

    void narrow(DataRecord row, DataRecord read) {
      Value value = field.valueIn(row);
      String wanted = loosely(value);
      numeric = numeric && number(value) != null;
      candidates.removeIf(candidate -> !loosely(candidate.valueIn(read)).equals(wanted));
    }

    /** Empty if it cannot be told. */
    String valueIn(DataRecord read) {
      Value value =
          candidates.isEmpty() ? NullValue.NULL : candidates.iterator().next().valueIn(read);
      return numeric && number(value) == null ? "" : loosely(value);
    }
  }

  RejectedKeys(RecordKey key, Scratch scratch) {
    this.key = key;
    this.keys = new KeyIndex(scratch);
  }

  /** Learns from a good row. */
  void observe(DataRecord row) {
    DataRecord read =
        row.origins().isEmpty() ? DataRecord.of(Shape.of(), List.of()) : row.origins().get(0);
    if (sources.isEmpty()) {
      key.fields().forEach(field -> sources.add(new KeySource(field, read)));
    }
    sources.forEach(source -> source.narrow(row, read));
  }

  /** Notes a reject, after all the good rows. It is null if it could not be read. */
  void add(@Nullable DataRecord read) throws IOException {
    List<String> parts =
        read == null ? List.of() : sources.stream().map(source -> source.valueIn(read)).toList();
    anyRejects = true;
    anyUnknown |= parts.isEmpty() || parts.contains("");
    keys.add(RecordKey.joined(parts), 0);
  }

  @Override
  public boolean keeps(DataRecord row) throws IOException {
    if (!anyRejects) {
      return false;
    }
    List<String> parts = key.fields().stream().map(field -> loosely(field.valueIn(row))).toList();
    if (keys.find(RecordKey.joined(parts)) != KeyIndex.ABSENT) {
      return true;
    }
    withheld += anyUnknown ? 1 : 0;
    return anyUnknown;
  }

  /** The rows that were kept only because some reject's key is unknown. */
  long withheld() {
    return withheld;
  }

  /** A spelling that is the same before and after a schema has trimmed or typed a value. */
  private static String loosely(Value value) {
    BigDecimal number = number(value);
    return number == null
        ? RecordKey.spelling(value).strip()
        : number.stripTrailingZeros().toString();
  }

  private static @Nullable BigDecimal number(Value value) {
    String text = RecordKey.spelling(value).strip();
    return Decimals.of(
        TextValue.of(text.startsWith("0") ? text.replaceFirst("^0+(?=\\d)", "") : text));
  }

  @Override
  public void close() throws IOException {
    keys.close();
  }
}
