package crossdock.convert;

import crossdock.format.Findings;
import crossdock.format.Input;
import crossdock.format.ReadableFormat;
import crossdock.record.Outline;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One input's passage through a {@link Converter}: what was found out on the way, how many records
 * each step saw, and the temporary files. Its records can be read until it is closed.
 */
public final class Job implements Closeable {
  private volatile String inputName;
  private final Scratch scratch;
  private final Findings findings = new Findings();
  private final StepHistory trail = new StepHistory();
  private final Rejects rejects;
  private final Supplier<Scratch> scratches;
  private volatile @Nullable Source source;

  /**
   * What the job's input is and how it is read, for writing its rejects the same way.
   *
   * @param outline of the records as they were typed
   * @param sentAgain whether the input is itself a table of rejects
   */
  record Source(
      Input input,
      ReadableFormat format,
      Map<String, String> options,
      Outline outline,
      boolean sentAgain) {
    /** Whether the input is a table of delimited text. */
    boolean isTable() {
      return outline.flat()
          && outline.fields() != null
          && format.readOptions().stream().anyMatch(option -> option.name().equals("delimiter"));
    }
  }

  /**
   * Starts a job whose errors name {@code inputName}, with its files below {@code scratchFolder}.
   */
  public Job(String inputName, Path scratchFolder) {
    this(inputName, () -> new Scratch(scratchFolder), null);
  }

  /** A job whose files last as long as another's, so that it need not be closed. */
  Job(String inputName, Scratch borrowed) {
    this(inputName, () -> borrowed, null);
  }

  private Job(String inputName, Supplier<Scratch> scratches, @Nullable Rejects shared) {
    this.inputName = inputName;
    this.scratches = scratches;
    this.scratch = scratches.get();
    this.rejects = shared != null ? shared : new Rejects(scratch);
  }

  public String inputName() {
    return inputName;
  }

  /** Says what errors are to call the input, where it is not what started the job. */
  public void rename(String newName) {
    inputName = newName;
  }

  /** A job for some of this one's records. Where rejects are allowed, its own are among them. */
  public Job branch() {
    return new Job(inputName, scratches, rejects.areAllowed() ? rejects : null);
  }

  public Scratch scratch() {
    return scratch;
  }

  public Findings findings() {
    return findings;
  }

  public StepHistory trail() {
    return trail;
  }

  public Rejects rejects() {
    return rejects;
  }

  /**
   * Notes the input. A route that reads again, from its own output, still answers for the first.
   */
  synchronized void noteSource(Source read) {
    if (source == null) {
      source = read;
    }
  }

  @Nullable Source source() {
    return source;
  }

  /** The options that the input was read with, given or guessed. */
  Map<String, String> readOptions() {
    Map<String, String> options = findings.settled();
    Source read = source;
    if (read != null) {
      options.putAll(read.options());
    }
    return options;
  }

  /** A job for work that belongs on no receipt. */
  Job aside() {
    return new Job(inputName, scratches, null);
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
