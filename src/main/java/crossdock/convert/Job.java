package crossdock.convert;

import crossdock.format.Findings;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * One input's passage through a {@link Converter}: what was found out on the way, how many records
 * each step saw, and the temporary files. Its records can be read until it is closed.
 */
public final class Job implements Closeable {
  private final String inputName;
  private final Scratch scratch;
  private final Findings findings = new Findings();
  private final Trail trail = new Trail();

  /**
   * Starts a job whose errors name {@code inputName}, with its files below {@code scratchFolder}.
   */
  public Job(String inputName, Path scratchFolder) {
    this.inputName = inputName;
    this.scratch = new Scratch(scratchFolder);
  }

  public String inputName() {
    return inputName;
  }

  public Scratch scratch() {
    return scratch;
  }

  public Findings findings() {
    return findings;
  }

  public Trail trail() {
    return trail;
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
