package crossdock.report;

import crossdock.format.Findings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * A kind of file that a report can be, registered as a service under this interface. It must load
 * its libraries only when it writes. Any number of threads may share it.
 */
public interface DocumentWriter {
  /** The name that users type, which is also the extension of its files. */
  String name();

  String contentType();

  /**
   * Writes a whole document, and leaves {@code out} open.
   *
   * @param fonts the user's font files, for the characters that the shipped font lacks
   * @param findings takes what the user must be told
   */
  void write(Document document, OutputStream out, List<Path> fonts, Findings findings)
      throws IOException;
}
