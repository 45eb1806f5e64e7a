package crossdock.format;

import java.io.IOException;

/** An output that lies aside, and so can be started again by a writer that guessed wrong. */
public interface Rewindable {
  /** Throws away all that was written. */
  void rewind() throws IOException;
}
