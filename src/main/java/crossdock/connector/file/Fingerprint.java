package crossdock.connector.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;

/** What tells one state of a file from another, without reading it. */
record Fingerprint(long size, String text) {
  /** Empty if the file is gone. */
  static Optional<Fingerprint> of(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      // A device's number may differ after a reboot, and from one machine to the next.
      String inode = String.valueOf(now.fileKey()).replaceFirst("dev=\\w+,", "");
      return Optional.of(
          new Fingerprint(now.size(), now.size() + " " + now.lastModifiedTime() + " " + inode));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
