package crossdock.format;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Takes an input out of its packing, into a spool, within the limit on unpacked size. */
final class Unpacking {
  private static final int MOST_NAMED = 5;

  private final Limits limits;
  private final Scratch scratch;
  private long unpacked;

  Unpacking(Limits limits, Scratch scratch) {
    this.limits = limits;
    this.scratch = scratch;
  }

  /** The content of a compressed stream, under the name that it has inside. */
  Input decompress(Input input, Packing packing) throws IOException {
    String name = Compression.unpackedName(input.name());
    try (InputStream packed = new BufferedInputStream(input.bytes().open(), 64 * 1024);
        InputStream content =
            packing.reading(
                () ->
                    packing == Packing.GZIP ? gunzip(packed) : Codecs.unpacking(packing, packed))) {
      if (FileNames.extension(name).isEmpty()
          && content instanceof GzipCompressorInputStream gzip) {
        name = requireNonNullElse(gzip.getMetaData().getFileName(), name);
      }
      return new Input(name, input.contentType(), spool(content, packing));
    }
  }

  static InputStream gunzip(InputStream packed) throws IOException {
    return GzipCompressorInputStream.builder()
        .setInputStream(packed)
        .setDecompressConcatenated(true)
        .get();
  }

  /** The one file of an archive that the pattern matches. The others are named in a remark. */
  Input extract(Input archive, Packing packing, EntryPattern pattern, Findings findings)
      throws IOException {
    Names matching = new Names();
    Names others = new Names();
    List<Input> chosen = new ArrayList<>();
    ArchiveFiles.visit(
        packing,
        archive.bytes(),
        scratch,
        (name, content) -> {
          (pattern.matches(name) ? matching : others).add(name);
          if (chosen.isEmpty() && matching.count == 1) {
            chosen.add(new Input(name, archive.contentType(), spool(content, packing)));
          }
        });
    if (matching.count == 0) {
      throw noMatch(packing, pattern, others);
    }
    if (matching.count > 1) {
      throw new DataException(
              holds(packing, Messages.count(matching.count, "file"), pattern) + ": " + matching)
          .advise("choose one with --in entry=NAME, or read each with records:unpack in a route");
    }
    if (others.count > 0) {
      findings.remark("read " + matching + " of the archive, and not " + others);
    }
    return chosen.get(0);
  }

  /** Every file that the pattern matches, each in a scratch file so that none stays in memory. */
  List<Input> extractAll(
      Input archive, Packing packing, EntryPattern pattern, int most, Findings findings)
      throws IOException {
    Names others = new Names();
    List<Input> files = new ArrayList<>();
    ArchiveFiles.visit(
        packing,
        archive.bytes(),
        scratch,
        (name, content) -> {
          if (!pattern.matches(name)) {
            others.add(name);
            return;
          }
          if (files.size() == most) {
            throw new DataException(
                    holds(packing, "more than " + Messages.count(most, "file"), pattern))
                .advise("send it in parts");
          }
          Path file = scratch.newFile();
          try (InputStream in = packing.reading(content);
              OutputStream out = Files.newOutputStream(file)) {
            copy(in, packing, out);
          }
          files.add(new Input(name, "", ByteSource.of(file)));
        });
    if (files.isEmpty()) {
      throw noMatch(packing, pattern, others);
    }
    if (others.count > 0) {
      findings.remark("passed over " + others + " in the archive");
    }
    return files;
  }

  private static DataException noMatch(Packing packing, EntryPattern pattern, Names others) {
    return new DataException(
        holds(packing, "no file", pattern) + (others.count == 0 ? "" : ", only " + others));
  }

  private static String holds(Packing packing, String files, EntryPattern pattern) {
    String like = pattern.equals(EntryPattern.ANY) ? "" : " like " + Messages.quote(pattern.text());
    return "the " + Option.spell(packing) + " archive holds " + files + like;
  }

  private ByteSource spool(Packing.Read<InputStream> content, Packing packing) throws IOException {
    try (InputStream in = packing.reading(content)) {
      return spool(in, packing);
    }
  }

  private ByteSource spool(InputStream content, Packing packing) throws IOException {
    try (Spool spool = new Spool(scratch)) {
      copy(content, packing, spool);
      return spool.finish();
    }
  }

  private void copy(InputStream content, Packing packing, OutputStream out) throws IOException {
    byte[] block = new byte[64 * 1024];
    for (int count; (count = packing.reading(() -> content.read(block))) >= 0; ) {
      unpacked += count;
      limits.check(Limits.Limit.UNPACKED_SIZE, unpacked);
      out.write(block, 0, count);
    }
  }

  /** The first few of any number of names. */
  private static final class Names {
    private final StringJoiner first = new StringJoiner(", ");
    private long count;

    void add(String name) {
      if (count++ < MOST_NAMED) {
        first.add(Messages.quote(name));
      }
    }

    @Override
    public String toString() {
      return first + (count > MOST_NAMED ? " and more" : "");
    }
  }
}
