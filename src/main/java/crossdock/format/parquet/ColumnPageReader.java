package crossdock.format.parquet;

import crossdock.format.typed.Channel;
import crossdock.format.typed.Unpacker;
import crossdock.format.typed.Unpacker.Codec;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, read from the file as they are asked for. */
final class ColumnPageReader implements PageReader {
  private static final int USUAL_HEADER = 512;

  private final Source source;
  private final ColumnMetaData chunk;
  private final String column;
  private long offset;

  /** Where the page in hand starts. */
  private long start;

  private long pageSize;

  /** What the columns of one row group share. */
  static final class Source {
    private final SeekableByteChannel file;
    private final long end;
    private final Unpacker unpacker;
    private long held;

    Source(SeekableByteChannel file, long end, Unpacker unpacker) {
      this.file = file;
      this.end = end;
      this.unpacker = unpacker;
    }

    /** Each column holds a page and a dictionary, and all of them must fit at once. */
    private void hold(long more) {
      held += more;
      if (held > Runtime.getRuntime().maxMemory() / 2) {
        throw Unpacker.tooLarge();
      }
    }
  }

  ColumnPageReader(Source source, ColumnMetaData chunk, String column) {
    this.source = source;
    this.chunk = chunk;
    this.column = column;
    long dictionary = chunk.getDictionary_page_offset();
    this.offset =
        dictionary > 0 && dictionary < chunk.getData_page_offset()
            ? dictionary
            : chunk.getData_page_offset();
    this.start = offset;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    PageHeader header = nextHeader();
    if (header.getType() != PageType.DICTIONARY_PAGE) {
      offset = start;
      return null;
    }
    byte[] content = unpack(header, body(header), 0);
    int count = header.getDictionary_page_header().getNum_values();
    if (count < 0 || count / Byte.SIZE > content.length) {
      throw damaged();
    }
    source.hold(content.length + 32L * count);
    return new DictionaryPage(
        BytesInput.from(content),
        count,
        encoding(header.getDictionary_page_header().getEncoding()));
  }

  @Override
  public DataPage readPage() {
    while (true) {
      PageHeader header = nextHeader();
      byte[] body = body(header);
      source.hold(header.getUncompressed_page_size() - pageSize);
      pageSize = header.getUncompressed_page_size();
      if (header.getType() == PageType.DATA_PAGE
          && header.getData_page_header().getNum_values() > 0) {
        DataPageHeader page = header.getData_page_header();
        byte[] content = unpack(header, body, 0);
        return new DataPageV1(
            BytesInput.from(content),
            page.getNum_values(),
            content.length,
            null,
            encoding(page.getRepetition_level_encoding()),
            encoding(page.getDefinition_level_encoding()),
            encoding(page.getEncoding()));
      }
      if (header.getType() == PageType.DATA_PAGE_V2
          && header.getData_page_header_v2().getNum_values() > 0) {
        return secondVersion(header, body);
      }
    }
  }

  private DataPage secondVersion(PageHeader header, byte[] body) {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    if (repetitions < 0 || levels < repetitions || levels > body.length) {
      throw damaged();
    }
    boolean packed = page.isIs_compressed() && levels < body.length;
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(page.getEncoding()),
        packed
            ? BytesInput.from(unpack(header, body, levels))
            : BytesInput.from(body, levels, body.length - levels),
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  /** A header does not say how long it is, and its statistics may hold long values. */
  private PageHeader nextHeader() {
    start = offset;
    long left = source.end - start;
    if (start < 0 || left <= 0) {
      throw damaged();
    }
    for (long size = USUAL_HEADER; ; size *= 32) {
      ByteArrayInputStream in = new ByteArrayInputStream(read((int) Math.min(size, left)));
      try {
        PageHeader header = Util.readPageHeader(in);
        offset = start + Math.min(size, left) - in.available();
        return header;
      } catch (IOException e) {
        if (size >= left || size > 1 << 20) {
          throw damaged();
        }
      }
    }
  }

  private byte[] body(PageHeader header) {
    int length = header.getCompressed_page_size();
    if (length < 0 || length > source.end - offset || header.getUncompressed_page_size() < 0) {
      throw damaged();
    }
    byte[] body = read(source.unpacker.admit(length));
    offset += length;
    if (header.isSetCrc()) {
      CRC32 sum = new CRC32();
      sum.update(body);
      if ((int) sum.getValue() != header.getCrc()) {
        throw damaged();
      }
    }
    return body;
  }

  private byte[] read(int length) {
    try {
      return Channel.read(source.file, offset, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] unpack(PageHeader header, byte[] body, int from) {
    try {
      byte[] content =
          switch (chunk.getCodec()) {
            case UNCOMPRESSED -> unpack(Codec.NONE, body, from);
            case SNAPPY -> unpack(Codec.SNAPPY, body, from);
            case GZIP -> unpack(Codec.GZIP, body, from);
            case ZSTD -> unpack(Codec.ZSTD, body, from);
            case BROTLI -> unpack(Codec.BROTLI, body, from);
            case LZ4_RAW -> unpack(Codec.LZ4, body, from);
            case LZ4, LZO ->
                throw new DataException("its codec " + chunk.getCodec() + " is not read here")
                    .advise("have it written with snappy, gzip, zstd, brotli or lz4_raw");
          };
      if (content.length != header.getUncompressed_page_size() - from) {
        throw damaged();
      }
      return content;
    } catch (IOException e) {
      throw damaged();
    }
  }

  private byte[] unpack(Codec codec, byte[] body, int from) throws IOException {
    return source.unpacker.unpack(codec, body, from, body.length - from);
  }

  /** The refusal of the page in hand. */
  DataException damaged() {
    return Footer.fault("a page of the column " + Messages.quote(column) + " is damaged", start);
  }
}
