package crossdock.connector.sftp;

import crossdock.camel.body.Bodies;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.StockSource;
import crossdock.outbox.Uploads;
import crossdock.outbox.Uploads.Upload;
import crossdock.record.OutageException;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileEndpoint;
import org.apache.camel.component.file.remote.RemoteFileOperations;
import org.apache.camel.component.file.remote.RemoteFileProducer;

/**
 * Uploads a file under a temporary name, and publishes it once under a name that no other file has.
 * With {@code fileExist} the user has chosen what happens to a name that is taken, so Camel does
 * that.
 */
final class Uploader<T> extends RemoteFileProducer<T> {
  private final SafeSftpEndpoint folder;
  private final SftpConnection server;
  private final Uploads uploads;
  private final StockSource sideDoor;

  /** The first two are the next two, as Camel knows them. */
  Uploader(
      RemoteFileEndpoint<T> endpoint,
      RemoteFileOperations<T> operations,
      SafeSftpEndpoint folder,
      SftpConnection server,
      Intake intake) {
    super(endpoint, operations);
    this.folder = folder;
    this.server = server;
    this.uploads = intake.ledger().uploads();
    this.sideDoor = new StockSource(intake);
  }

  @Override
  protected void processExchange(Exchange exchange, String wanted) throws Exception {
    Bodies.requireWritten(exchange.getMessage().getBody());
    sideDoor.within(exchange, inside -> send(inside, wanted));
  }

  private void send(Exchange exchange, String wanted) throws Exception {
    InputContext passage = InputContext.of(exchange).orElseThrow();
    passage.requireUnchanged();
    try {
      if (folder.isGiven("fileExist")) {
        super.processExchange(exchange, wanted);
        return;
      }
      preWriteCheck(exchange);
      String published = publish(exchange, passage, wanted);
      exchange.getMessage().setHeader(Exchange.FILE_NAME_PRODUCED, published);
      postWriteCheck(exchange);
    } catch (GenericFileOperationFailedException e) {
      if (server.hasRefused(e)) {
        throw new IOException(server.explain(e));
      }
      server.forceDisconnect();
      throw new OutageException(server.explain(e));
    }
  }

  /** Camel would log the fault and hang up, after which a refusal looks like an outage. */
  @Override
  public void handleFailedWrite(Exchange exchange, Exception fault) throws Exception {
    throw fault;
  }

  private String publish(Exchange exchange, InputContext passage, String wanted)
      throws IOException {
    String receipt = passage.identity().receipt();
    String key =
        passage.sendKey(
            exchange,
            server.keyOf(folder.getConfiguration().getDirectory()),
            () -> Bodies.digest(exchange));
    Optional<Upload> earlier = uploads.find(receipt, key);
    if (earlier.isPresent() && earlier.get().staged().isEmpty()) {
      return pathOf(earlier.get());
    }
    String target;
    // A rename that was not heard of has taken place if only the final name is there. If neither
    // is, the file may have been cleared away unpublished, and a repeat is better than a loss.
    if (earlier.isPresent()
        && !server.has(earlier.get().staged())
        && server.has(pathOf(earlier.get()))) {
      target = pathOf(earlier.get());
    } else {
      String staged =
          folder.getTempFileName() != null
              ? createTempFileName(exchange, wanted)
              : SftpConnection.beside(wanted, ".crossdock-" + key + ".tmp");
      try {
        writeFile(exchange, staged);
        passage.requireUnchanged();
        target = rename(staged, wanted, receipt, key);
      } catch (GenericFileOperationFailedException | UnavailableException e) {
        discard(staged, e);
        throw e;
      }
    }
    if (folder.getDoneFileName() != null) {
      server.storeFileDirectly(folder.doneFileOf(target), "");
    }
    uploads.save(receipt, key, new Upload("", folder.nameOf(target)));
    return target;
  }

  private String rename(String staged, String wanted, String receipt, String key) {
    folder.naming().lock();
    try {
      String target = server.freeName(wanted, receipt);
      uploads.save(receipt, key, new Upload(staged, folder.nameOf(target)));
      server.renameFile(staged, target);
      return target;
    } finally {
      folder.naming().unlock();
    }
  }

  private String pathOf(Upload upload) {
    return upload.target().substring(upload.target().indexOf('/') + 1);
  }

  /** Over a connection that is lost it stays, and the next try writes over it. */
  private void discard(String staged, RuntimeException fault) {
    try {
      if (server.isConnected()) {
        server.deleteFile(staged);
      }
    } catch (GenericFileOperationFailedException e) {
      fault.addSuppressed(e);
    }
  }
}
