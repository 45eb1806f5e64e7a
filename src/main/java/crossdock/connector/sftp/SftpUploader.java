package crossdock.connector.sftp;

import crossdock.connector.filestore.FilePublisher;
import crossdock.connector.filestore.RemoteTarget;
import crossdock.outbox.Publications;
import crossdock.record.OutageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileEndpoint;
import org.apache.camel.component.file.remote.RemoteFileOperations;
import org.apache.camel.component.file.remote.RemoteFileProducer;

/** Camel's SFTP producer, which here publishes through the {@link FilePublisher}. */
final class SftpUploader<T> extends RemoteFileProducer<T> {
  private final SftpFolderEndpoint folder;
  private final SftpConnection server;
  private final String name;

  /** The first two parameters are the next two again, with the type that Camel keeps private. */
  SftpUploader(
      RemoteFileEndpoint<T> endpoint,
      RemoteFileOperations<T> operations,
      SftpFolderEndpoint folder,
      SftpConnection server,
      String name) {
    super(endpoint, operations);
    this.folder = folder;
    this.server = server;
    this.name = name;
  }

  @Override
  protected void processExchange(Exchange exchange, String wanted) throws Exception {
    try {
      if (folder.isGiven("fileExist")) {
        super.processExchange(exchange, wanted);
        return;
      }
      preWriteCheck(exchange);
      FilePublisher.publish(
          exchange,
          name,
          new Target(),
          wanted,
          folder.getTempFileName() == null ? null : createTempFileName(exchange, wanted));
      postWriteCheck(exchange);
    } catch (GenericFileOperationFailedException e) {
      throw server.failure(e);
    }
  }

  @Override
  public void writeFile(Exchange exchange, String name) {
    try {
      server
          .watchdog()
          .watch(
              () -> {
                super.writeFile(exchange, name);
                return name;
              });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Camel would log the fault and hang up, after which a refusal looks like an outage. */
  @Override
  public void handleFailedWrite(Exchange exchange, Exception fault) throws Exception {
    throw fault;
  }

  private final class Target extends RemoteTarget {
    Target() {
      super(server, folder.uploads(), folder.naming());
    }

    @Override
    public void write(Exchange exchange, String staged) {
      writeFile(exchange, staged);
    }

    /** Over a connection that is lost it stays, and the next try writes over it. */
    @Override
    public void discard(String staged) throws IOException {
      if (server.isConnected()) {
        server.delete(staged);
      }
    }

    @Override
    public String publish(Publications.Slot slot, String staged, String wanted) throws IOException {
      try {
        return super.publish(slot, staged, wanted);
      } catch (OutageException e) {
        throw e;
      } catch (IOException refused) {
        throw new IOException(
            refused.getMessage()
                + " (if the server forbids rename or stat, add "
                + SftpConnector.WRITE_IN_PLACE
                + "=true)");
      }
    }

    @Override
    protected void afterPublishing(String path) {
      if (folder.getDoneFileName() != null) {
        server.storeFileDirectly(folder.doneFileOf(path), "");
      }
    }
  }
}
