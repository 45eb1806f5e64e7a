package crossdock.format;

import crossdock.record.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Takes each file of an archive out as an input of its own. */
public final class Archives {
  private static final int MOST_FILES = 10_000;

  private Archives() {}

  /**
   * The files that the pattern matches, in the archive's order, all unpacked before any is given.
   * An input that is no archive, such as a workbook, is its own only file.
   */
  public static List<Input> files(
      Input input,
      EntryPattern pattern,
      Formats formats,
      Limits limits,
      Findings findings,
      Scratch scratch)
      throws IOException {
    limits.check(Limits.Limit.INPUT_SIZE, input.bytes().size());
    Input content = input;
    Optional<Packing> packing = Packing.of(Sample.of(content));
    if (packing.isPresent() && !packing.get().isArchive()) {
      content = new Unpacking(limits, scratch).decompress(content, packing.get());
    }
    Sample sample = Sample.of(content);
    if (!new Detection(formats, limits).isWrapper(sample, null)
        || !Packing.of(sample).orElseThrow().isArchive()) {
      return List.of(content);
    }
    return new Unpacking(limits, scratch)
        .extractAll(content, Packing.of(sample).orElseThrow(), pattern, MOST_FILES, findings);
  }
}
