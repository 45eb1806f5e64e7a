package crossdock.connector.filestore;

import crossdock.store.Ids;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.util.FileUtil;

/**
 * One connection to a server that stores files. Each method throws an {@link OutageException} if
 * the server cannot be reached, and another {@link IOException} if it refuses.
 */
public interface FileStore {
  /** What tells a path from every other, in all stores and for all logins. */
  String keyOf(String path);

  /** What receipts call a path. The path follows its first slash. */
  String nameOf(String path);

  /** A listed name as routes and people see it. */
  default String readable(String name) {
    return name;
  }

  boolean has(String path) throws IOException;

  /** Whether a file is there, and as it was listed. */
  boolean isUnchanged(GenericFile<?> listed) throws IOException;

  /**
   * Copies a file to this machine, and says whether the copy is all of the file as it was listed.
   */
  boolean download(GenericFile<?> listed, Path copy) throws IOException;

  /** Renames a file, and makes the folder of its new name if need be. */
  void move(String path, String newPath) throws IOException;

  void delete(String path) throws IOException;

  /** The path if it is free, and otherwise a free one that is marked with the receipt's id. */
  default String freeName(String wanted, String receipt) throws IOException {
    String name = FileUtil.stripPath(wanted);
    String path = beside(wanted, SafeNames.fitted(name));
    for (String mark = receipt; has(path); mark = Ids.next(Instant.now())) {
      path = beside(wanted, SafeNames.marked(name, mark));
    }
    return path;
  }

  /** Another name in a path's folder. */
  static String beside(String path, String name) {
    return path.substring(0, path.lastIndexOf('/') + 1) + name;
  }
}
