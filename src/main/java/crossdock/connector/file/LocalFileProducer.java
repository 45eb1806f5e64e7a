package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.connector.filestore.FilePublisher;
import crossdock.convert.Explanation;
import crossdock.convert.StagedFile;
import crossdock.outbox.Publications;
import crossdock.record.OutageException;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileOperations;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.GenericFileProducer;

/**
 * Camel's file producer, which here syncs what it writes, and publishes through {@link
 * Publications}.
 */
final class LocalFileProducer extends GenericFileProducer<File> implements FilePublisher.Target {
  private final LocalFolderEndpoint folder;
  private final String name;
  private final Publications publications;
  private final DiskSpaceGuard disk;

  LocalFileProducer(LocalFolderEndpoint folder, String name) {
    super(folder, new FileOperations(folder));
    this.folder = folder;
    this.name = name;
    this.publications = folder.context().intake().stores().publications();
    this.disk = folder.context().intake().disk();
  }

  @Override
  protected void processExchange(Exchange exchange, String target) throws Exception {
    Path wanted = Path.of(target).toAbsolutePath().normalize();
    try {
      if (folder.isGiven("fileExist")) {
        super.processExchange(exchange, wanted.toString());
        StagedFile.syncFolder(requireNonNull(wanted.getParent()));
      } else {
        publishWithCompanions(exchange, wanted.toString());
      }
    } catch (IOException | GenericFileOperationFailedException e) {
      requireWritable(wanted);
      throw e;
    }
  }

  private void publishWithCompanions(Exchange exchange, String wanted) throws Exception {
    String temporary =
        folder.getTempFileName() == null
            ? null
            : Path.of(createTempFileName(exchange, wanted)).toAbsolutePath().toString();
    String published = FilePublisher.publish(exchange, name, this, wanted, temporary);
    if (folder.isChecksumWriteFile() && folder.getChecksumFileAlgorithm() != null) {
      writeChecksumFile(exchange, published);
    }
    if (folder.getDoneFileName() != null) {
      Files.write(Path.of(folder.doneFileOf(published)), new byte[0]);
    }
  }

  /** After a failed write: a folder that is full or read-only is no fault of the input. */
  private void requireWritable(Path file) throws OutageException {
    Path existing = file.getParent();
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null && Files.isDirectory(existing) && !Files.isWritable(existing)) {
      throw new OutageException(
          existing + " cannot be written to: it is read-only, or permission is denied");
    }
    if (existing != null && disk.isFull(existing)) {
      throw UnavailableException.diskFull(existing);
    }
  }

  @Override
  public Optional<String> finishEarlier(Publications.Slot slot) throws IOException {
    return publications.finishEarlier(slot).map(Path::toString);
  }

  @Override
  public String stagingName(Publications.Slot slot, String wanted) throws IOException {
    return publications.stage(folder.folder(), slot.receipt()).toString();
  }

  @Override
  public void write(Exchange exchange, String staged) throws IOException {
    try {
      writeFile(exchange, staged);
    } catch (GenericFileOperationFailedException e) {
      // Asked before the unfinished file is deleted, which frees its space.
      requireWritable(Path.of(staged));
      // Another instance removes the unfinished files of one that has long been silent.
      if (folder.getTempFileName() == null
          && Explanation.find(e, NoSuchFileException.class)
              .filter(missing -> staged.equals(missing.getFile()))
              .isPresent()) {
        throw Publications.vanished(Path.of(staged));
      }
      throw e;
    }
  }

  @Override
  public void discard(String staged) throws IOException {
    Files.deleteIfExists(Path.of(staged));
  }

  @Override
  public String publish(Publications.Slot slot, String staged, String wanted) throws IOException {
    return publications
        .publish(slot, publications.adopt(Path.of(staged), slot.receipt()), Path.of(wanted))
        .toString();
  }

  @Override
  public void writeFile(Exchange exchange, String fileName) {
    super.writeFile(exchange, fileName);
    try {
      Publications.sync(Path.of(fileName));
    } catch (IOException e) {
      throw new GenericFileOperationFailedException("cannot sync " + fileName, e);
    }
  }
}
