package crossdock.format.parquet;

import crossdock.format.BackgroundTask;
import crossdock.format.typed.TimeUnits;
import crossdock.format.typed.TypedColumn;
import crossdock.format.typed.ValueCoercion;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** One column of the row group in hand: its compressed pages, and the page that is being filled. */
final class Chunk {
  private static final int PAGE_BYTES = 512 * 1024;
  private static final int PAGE_ENTRIES = 20_000;
  private static final int LONGEST_BOUNDS = 256;

  /** What a value may take in memory beside its bytes, while it is in a dictionary. */
  private static final int ENTRY_SIZE = 8;

  private final Node column;
  private final ParquetFormat.Codec codec;
  private final Levels repetitions;
  private final Levels definitions;
  private final ParquetProperties encoders;
  private final boolean ofText;
  private final TextPage texts = new TextPage();
  private final TextEncoder textEncoder;
  private final Statistics<?> bounds;
  private final List<EncodedPage> pages = new ArrayList<>();
  private final Set<Encoding> encodings = EnumSet.noneOf(Encoding.class);
  private @Nullable ValuesWriter values;
  private @Nullable BackgroundTask<EncodedPage> packing;
  private int entriesInPage;
  private long entries;
  private long nulls;
  private long weight;

  Chunk(Node column, ParquetProperties encoders, ParquetFormat.Codec codec) {
    ColumnDescriptor descriptor = column.descriptor();
    this.column = column;
    this.codec = codec;
    this.repetitions = new Levels(descriptor.getMaxRepetitionLevel());
    this.definitions = new Levels(descriptor.getMaxDefinitionLevel());
    this.bounds = Statistics.createStats(descriptor.getPrimitiveType());
    this.encoders = encoders;
    this.ofText = column.element().getConverted_type() == ConvertedType.UTF8;
    this.textEncoder = new TextEncoder(bounds);
  }

  /** The encoder of a column that is not text. */
  private ValuesWriter values() {
    if (values == null) {
      values = encoders.newValuesWriter(column.descriptor());
    }
    return values;
  }

  /** Adds the entry of a null or an empty list. */
  void addAbsent(int repetition, int definition) throws IOException {
    addLevels(repetition, definition);
    nulls++;
  }

  void add(TypedColumn type, Value value, int repetition) throws IOException {
    addLevels(repetition, column.definition());
    if (ofText) {
      texts.add((TextValue) value);
    } else {
      add(type, value);
    }
  }

  /** Adds a field of a row that holds only text. */
  void addText(DataRecord row, int field) throws IOException {
    addLevels(0, column.definition());
    texts.add(row, field);
  }

  private void add(TypedColumn type, Value value) {
    TimeUnits unit = type.inNanos() ? TimeUnits.NANOS : TimeUnits.MICROS;
    switch (type.type()) {
      case BYTES -> add(ValueCoercion.bytes(value));
      case BOOLEAN -> values().writeBoolean(value == BooleanValue.TRUE);
      case DOUBLE -> values().writeDouble(ValueCoercion.float64(value));
      case LONG -> add(ValueCoercion.int64(value));
      case TIME -> add(unit.of(ValueCoercion.time(value)));
      case TIMESTAMP -> add(unit.of(ValueCoercion.timestamp(value)));
      case INSTANT -> add(unit.of(ValueCoercion.instant(value)));
      case DATE -> {
        values().writeInteger(ValueCoercion.days(value));
        bounds.updateStats(ValueCoercion.days(value));
      }
      case DECIMAL -> addDecimal(ValueCoercion.unscaled(value, type.precision(), type.scale()));
      case TEXT, LIST, RECORD -> throw new IllegalArgumentException(type.type().name());
    }
  }

  private void addDecimal(BigInteger digits) {
    if (column.element().getType() == Type.INT64) {
      add(digits.longValueExact());
    } else {
      values()
          .writeBytes(
              Binary.fromConstantByteArray(
                  ValueCoercion.padded(digits, Elements.WIDE_DECIMAL_BYTES)));
    }
  }

  private void add(long number) {
    values().writeLong(number);
    bounds.updateStats(number);
  }

  private void add(byte[] bytes) {
    Binary binary = Binary.fromConstantByteArray(bytes);
    values().writeBytes(binary);
    bounds.updateStats(binary);
    weight += bytes.length;
  }

  private void addLevels(int repetition, int definition) throws IOException {
    long buffered = ofText ? texts.length() : values().getBufferedSize();
    if (repetition == 0 && (entriesInPage >= PAGE_ENTRIES || buffered >= PAGE_BYTES)) {
      BackgroundTask.Work<EncodedPage> page = endPage();
      awaitPacking();
      packing = BackgroundTask.start("pack", page);
    }
    repetitions.add(repetition);
    definitions.add(definition);
    entriesInPage++;
    weight += ENTRY_SIZE;
  }

  /** About how many bytes have been added, before any encoding. */
  long weight() {
    return weight + texts.length();
  }

  private void awaitPacking() throws IOException {
    if (packing != null) {
      pages.add(packing.await());
      packing = null;
    }
  }

  /**
   * Starts the next page, and gives the work of packing this one. Such work must be done in order.
   */
  private BackgroundTask.Work<EncodedPage> endPage() throws IOException {
    BytesInput levels = BytesInput.concat(repetitions.drain(), definitions.drain());
    int count = entriesInPage;
    entries += count;
    entriesInPage = 0;
    weight += texts.length();
    Supplier<EncodedPage.Values> work = ofText ? texts.end(textEncoder) : endValues();
    return () -> {
      EncodedPage.Values encoded = work.get();
      Encoding ofLevels = used(Encoding.RLE.name());
      DataPageHeader page =
          new DataPageHeader(count, used(encoded.encoding().name()), ofLevels, ofLevels);
      PageHeader header = new PageHeader().setType(PageType.DATA_PAGE).setData_page_header(page);
      return new EncodedPage(
          header, EncodedPage.bytesOf(BytesInput.concat(levels, encoded.bytes())), codec);
    };
  }

  private Supplier<EncodedPage.Values> endValues() throws IOException {
    // The encoder chooses between dictionary and plain values when it is asked for its bytes.
    BytesInput bytes = BytesInput.from(EncodedPage.bytesOf(values().getBytes()));
    EncodedPage.Values encoded = new EncodedPage.Values(bytes, values().getEncoding());
    values().reset();
    return () -> encoded;
  }

  private Encoding used(String name) {
    encodings.add(Encoding.valueOf(name));
    return Encoding.valueOf(name);
  }

  /** Writes all the pages, which will lie at this offset of the file, and describes them. */
  ColumnMetaData writeTo(OutputStream out, long offset) throws IOException {
    awaitPacking();
    pages.add(endPage().run());
    ColumnMetaData metadata = new ColumnMetaData().setData_page_offset(offset);
    DictionaryPage dictionary = ofText ? textEncoder.dictionary() : values().toDictPageAndClose();
    if (dictionary != null) {
      DictionaryPageHeader page =
          new DictionaryPageHeader(
              dictionary.getDictionarySize(), used(dictionary.getEncoding().name()));
      PageHeader header =
          new PageHeader().setType(PageType.DICTIONARY_PAGE).setDictionary_page_header(page);
      pages.add(0, new EncodedPage(header, EncodedPage.bytesOf(dictionary.getBytes()), codec));
      metadata.setDictionary_page_offset(offset).setData_page_offset(offset + pages.get(0).size());
    }
    long size = 0;
    long plainSize = 0;
    for (EncodedPage page : pages) {
      page.writeTo(out);
      size += page.size();
      plainSize += page.plainSize();
    }
    return metadata
        .setType(column.element().getType())
        .setPath_in_schema(column.path())
        .setEncodings(List.copyOf(encodings))
        .setCodec(
            codec == ParquetFormat.Codec.NONE
                ? CompressionCodec.UNCOMPRESSED
                : CompressionCodec.valueOf(codec.name()))
        .setNum_values(entries)
        .setTotal_uncompressed_size(plainSize)
        .setTotal_compressed_size(size)
        .setStatistics(statistics());
  }

  private org.apache.parquet.format.Statistics statistics() {
    var statistics = new org.apache.parquet.format.Statistics().setNull_count(nulls);
    if (bounds.hasNonNullValue() && bounds.isSmallerThan(LONGEST_BOUNDS)) {
      statistics.setMin_value(bounds.getMinBytes()).setMax_value(bounds.getMaxBytes());
    }
    return statistics;
  }
}
