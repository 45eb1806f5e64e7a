package crossdock.format;

import crossdock.record.DataException;
import crossdock.record.Scratch;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Tells an input's format from its content, with its extension and media type as hints. */
public final class Detection {
  private final Formats formats;
  private final Limits limits;

  /** An input as its format will see it. */
  public record Detected(Input input, ReadableFormat format) {}

  public Detection(Formats formats, Limits limits) {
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
    if (chosen != null) {
      return new Detected(input, chosen);
    }
    Sample sample = Sample.of(input);
    Format hinted =
        formats
            .forFileName(input.name())
            .or(() -> formats.forMediaType(input.contentType()))
            .orElse(null);
    ReadableFormat best = hinted instanceof ReadableFormat readable ? readable : fallback;
    Likeness toBeat = hinted == null ? Likeness.POSSIBLE : Likeness.LIKELY;
    for (Format format : formats.all()) {
      if (format instanceof ReadableFormat candidate
          && candidate.recognise(sample).compareTo(toBeat) > 0) {
        best = candidate;
        toBeat = candidate.recognise(sample);
      }
    }
    if (best == null) {
      throw new DataException("its format cannot be told from its name or content")
          .advise("name it with --from");
    }
    if (!best.equals(hinted)) {
      findings.remark("read as " + best.name());
    }
    return new Detected(input, best);
  }
}
