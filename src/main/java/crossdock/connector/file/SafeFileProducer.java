package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.StockSource;
import crossdock.convert.Explanation;
import crossdock.convert.StagedFile;
import crossdock.format.ByteSource;
import crossdock.outbox.Publications;
import crossdock.store.Ids;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.GenericFileOperations;
import org.apache.camel.component.file.GenericFileProducer;

/**
 * Writes a file aside, syncs it, and publishes it once under a name that no other file has. With
 * {@code fileExist} the user has chosen what happens to a name that is taken, so Camel does that,
 * and syncs.
 */
final class SafeFileProducer extends GenericFileProducer<File> {
  private final SafeFileEndpoint safeEndpoint;
  private final Publications publications;
  private final StockSource sideDoor;

  SafeFileProducer(
      SafeFileEndpoint endpoint, GenericFileOperations<File> operations, Intake intake) {
    super(endpoint, operations);
    this.safeEndpoint = endpoint;
    this.publications = intake.ledger().publications();
    this.sideDoor = new StockSource(intake);
  }

  @Override
  protected void processExchange(Exchange exchange, String target) throws Exception {
    Bodies.requireWritten(exchange.getMessage().getBody());
    sideDoor.within(
        exchange, inside -> write(inside, Path.of(target).toAbsolutePath().normalize()));
  }

  private void write(Exchange exchange, Path wanted) throws Exception {
    InputContext passage = InputContext.of(exchange).orElseThrow();
    passage.requireUnchanged();
    if (safeEndpoint.isGiven("fileExist")) {
      super.processExchange(exchange, wanted.toString());
      StagedFile.syncFolder(requireNonNull(wanted.getParent()));
      return;
    }
    String receipt = passage.identity().receipt();
    Path staged =
        endpoint.getTempFileName() != null
            ? Path.of(createTempFileName(exchange, wanted.toString())).toAbsolutePath()
            : publications.stage(safeEndpoint.folder(), receipt);
    String key;
    try {
      writeFile(exchange, staged.toString());
      passage.requireUnchanged();
      key =
          passage.sendKey(
              exchange, "file:" + safeEndpoint.folder(), () -> Ids.sha256(ByteSource.of(staged)));
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(staged);
      if (endpoint.getTempFileName() == null && hasVanished(staged, e)) {
        throw Publications.vanished(staged);
      }
      throw e;
    }
    Path published =
        publications.publish(
            new Publications.Slot(receipt, key, Publications.Role.OUTPUT), staged, wanted);
    exchange.getMessage().setHeader(Exchange.FILE_NAME_PRODUCED, published.toString());
    if (endpoint.isChecksumWriteFile() && endpoint.getChecksumFileAlgorithm() != null) {
      writeChecksumFile(exchange, published.toString());
    }
    if (endpoint.getDoneFileName() != null) {
      Files.write(Path.of(safeEndpoint.doneFileOf(published)), new byte[0]);
    }
  }

  /** Another instance removes the unfinished files of one that has long been silent. */
  private static boolean hasVanished(Path staged, Exception fault) {
    return Explanation.find(fault, NoSuchFileException.class)
        .filter(missing -> staged.toString().equals(missing.getFile()))
        .isPresent();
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
