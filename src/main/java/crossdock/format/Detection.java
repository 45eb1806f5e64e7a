package crossdock.format;

import crossdock.record.DataException;
import crossdock.record.Scratch;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells an input's format from its content, with its extension and media type as hints. */
public final class Detection {
  /** A gzip in a tar in a gzip is met with; an archive that holds itself must end somewhere. */
  private static final int MOST_WRAPPERS = 4;

  private final Formats formats;
  private final Limits limits;
  private final EntryPattern entry;
  private final Predicate<ReadableFormat> eligible;

  /** An input as its format will see it. */
  public record Detected(Input input, ReadableFormat format) {}

  public Detection(Formats formats, Limits limits) {
    this(formats, limits, EntryPattern.ANY, any -> true);
  }

  /**
   * Reads the file that {@code entry} matches, where the input is an archive. Only eligible formats
   * are told by content.
   */
  public Detection(
      Formats formats, Limits limits, EntryPattern entry, Predicate<ReadableFormat> eligible) {
    this.eligible = eligible;
    this.entry = entry;
    this.formats = formats;
    this.limits = limits;
  }

  /**
   * Readies an input for reading, and settles its format.
   *
   * @param chosen the format that the user named, which wins
   * @param fallback the format to take if the content and hints do not tell
   * @throws DataException if nothing tells the format, or the input is past a limit
   */
  public Detected detect(
      Input input,
      @Nullable ReadableFormat chosen,
      @Nullable ReadableFormat fallback,
      Findings findings,
      Scratch scratch)
      throws IOException {
    limits.check(Limits.Limit.INPUT_SIZE, input.bytes().size());
    Input content = input;
    Sample sample = Sample.of(content);
    EntryPattern wanted = entry;
    for (int i = 0; i < MOST_WRAPPERS && isWrapper(sample, chosen); i++) {
      Packing packing = Packing.of(sample).orElseThrow();
      Unpacking unpacking = new Unpacking(limits, scratch);
      if (packing.isArchive()) {
        content = unpacking.extract(content, packing, wanted, findings);
        wanted = EntryPattern.ANY;
      } else {
        content = unpacking.decompress(content, packing);
      }
      sample = Sample.of(content);
    }
    if (chosen != null) {
      return new Detected(content, chosen);
    }
    ReadableFormat hinted = hint(content);
    ReadableFormat format = hinted == null ? byContent(sample, fallback) : checked(hinted, sample);
    if (!format.equals(hinted)) {
      findings.remark("read as " + format.name());
    }
    return new Detected(content, format);
  }

  /** A format may itself be a zip archive, as a workbook is. */
  boolean isWrapper(Sample sample, @Nullable ReadableFormat chosen) {
    return Packing.of(sample).isPresent()
        && (chosen == null ? readable() : Stream.of(chosen))
            .noneMatch(format -> format.recognise(sample) == Likeness.CERTAIN);
  }

  private @Nullable ReadableFormat hint(Input input) {
    Format format =
        formats
            .forFileName(Compression.unpackedName(input.name()))
            .or(() -> formats.forMediaType(input.contentType()))
            .orElse(null);
    return format instanceof ReadableFormat readable ? readable : null;
  }

  /** The hinted format, unless the content is plainly another. A broken input keeps its hint. */
  private ReadableFormat checked(ReadableFormat hinted, Sample sample) {
    Optional<ReadableFormat> rival =
        likeliest(readable().filter(format -> !format.equals(hinted)), sample, Likeness.LIKELY);
    Optional<DataException> refusal = FailedDownloads.of(sample.text(), sample.whole());
    // The hinted format's own look is much like reading, so it is taken only where it matters.
    Likeness own =
        rival.isEmpty() && refusal.isEmpty() ? Likeness.CERTAIN : hinted.recognise(sample);
    if (own == Likeness.CERTAIN) {
      return hinted;
    }
    ReadableFormat other =
        rival
            .filter(format -> own == Likeness.NONE || format.recognise(sample) == Likeness.CERTAIN)
            .orElse(hinted);
    boolean doubted = own == Likeness.NONE || !other.equals(hinted);
    if (doubted && refusal.isPresent() && !isKin(hinted, other)) {
      throw refusal.get();
    }
    return other;
  }

  /** Whether they are two forms of one notation, as json and jsonl are. */
  private static boolean isKin(ReadableFormat hinted, ReadableFormat other) {
    return !hinted.equals(other) && hinted.name().startsWith(other.name());
  }

  private ReadableFormat byContent(Sample sample, @Nullable ReadableFormat fallback) {
    return likeliest(readable(), sample, Likeness.LIKELY)
        .or(() -> Optional.ofNullable(fallback))
        .or(() -> likeliest(readable(), sample, Likeness.PLAUSIBLE))
        .or(() -> byOpening(sample))
        .orElseThrow(() -> unknown(sample));
  }

  /** Text that only starts like a document is best explained by that format's own error. */
  private Optional<ReadableFormat> byOpening(Sample sample) {
    String text = sample.text().stripLeading();
    if (sample.binaryKind().isPresent() || FailedDownloads.of(text, false).isPresent()) {
      return Optional.empty();
    }
    String name =
        switch (text.isEmpty() ? "" : text.substring(0, 1)) {
          case "" -> "csv";
          case "{", "[" -> "json";
          case "<" -> "xml";
          default -> "";
        };
    return readable().filter(format -> format.name().equals(name)).findFirst();
  }

  private static DataException unknown(Sample sample) {
    return FailedDownloads.of(sample.text(), sample.whole())
        .orElseGet(
            () ->
                new DataException(
                        sample
                            .binaryKind()
                            .map(kind -> "this is " + kind + ", in no format that is known here")
                            .orElse("its format cannot be told from its name or content"))
                    .advise("name its format with --from"));
  }

  /** The first of the formats that are most like the sample, if they are at least so like it. */
  private static Optional<ReadableFormat> likeliest(
      Stream<ReadableFormat> candidates, Sample sample, Likeness least) {
    ReadableFormat best = null;
    Likeness most = Likeness.NONE;
    for (ReadableFormat format : candidates.toList()) {
      Likeness likeness = format.recognise(sample);
      if (likeness.compareTo(most) > 0 && likeness.compareTo(least) >= 0) {
        best = format;
        most = likeness;
      }
    }
    return Optional.ofNullable(best);
  }

  private Stream<ReadableFormat> readable() {
    return formats.all().stream()
        .filter(ReadableFormat.class::isInstance)
        .map(ReadableFormat.class::cast)
        .filter(eligible);
  }
}
