package crossdock.connector.sftp;

import org.apache.camel.Exchange;
import org.apache.camel.component.file.remote.SftpConsumer;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;
import org.jspecify.annotations.Nullable;

/** Camel's listing and filtering of a remote folder, for a door that does the rest. */
final class FolderPoller extends SftpConsumer {
  private final SafeSftpEndpoint folder;
  private final RemoteFileSource door;
  private final SftpConnection server;
  private final FileStabilityTracker sightings;

  FolderPoller(
      SafeSftpEndpoint folder,
      RemoteFileSource door,
      SftpConnection server,
      FileStabilityTracker sightings) {
    // The door fetches and removes each file itself, so the strategy has nothing to do.
    super(folder, door, server, new GenericFileProcessStrategySupport<>() {});
    this.folder = folder;
    this.door = door;
    this.server = server;
    this.sightings = sightings;

    setRetrieveFile(false);
  }

  /** An outage is said once, and the next poll tries again. */
  @Override
  protected int poll(@Nullable Exchange dynamic) {
    try {
      sightings.nextListing();
      return super.poll(dynamic);
    } catch (Exception e) {
      door.waiting(e);
      return 0;
    }
  }

  /** A source that is missing is more likely a mistake than something to make. */
  @Override
  protected boolean hasStartingDirectory() {
    return folder.isGiven("autoCreate") && super.hasStartingDirectory();
  }

  /** Once the connection is lost, the rest of a listing waits for the next. */
  @Override
  protected boolean processExchange(Exchange exchange) {
    return server.isConnected() && super.processExchange(exchange);
  }
}
