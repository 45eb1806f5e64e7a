package crossdock.connector.sftp;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.filestore.FilePoller;
import crossdock.connector.filestore.ListingWindow;
import crossdock.connector.filestore.RemoteFolder;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.remote.SftpConsumer;
import org.apache.camel.component.file.strategy.GenericFileProcessStrategySupport;
import org.jspecify.annotations.Nullable;

/**
 * Camel's listing and filtering of a remote folder. The {@link FilePoller} fetches and removes each
 * file.
 */
final class SftpFolderConsumer extends SftpConsumer {
  private final SftpFolderEndpoint options;
  private final RouteSource route;
  private final SftpConnection server;
  private final RemoteFolder folder;
  private final ListingWindow window;

  SftpFolderConsumer(
      SftpFolderEndpoint options, RouteSource route, SftpConnection server, RemoteFolder folder) {
    super(
        options,
        new FilePoller(route, folder),
        server,
        new GenericFileProcessStrategySupport<>() {});
    this.options = options;
    this.route = route;
    this.server = server;
    this.folder = folder;
    this.window = new ListingWindow(folder.stability().quiet());
    // Sorting and done files need the whole of a folder.
    if (options.getDoneFileName() == null
        && options.getSortBy() == null
        && options.getSorter() == null
        && !options.isPreSort()) {
      server.listThrough(window);
    }
    setRetrieveFile(false);
  }

  /** An outage is logged once, and the next poll tries again. */
  @Override
  protected int poll(@Nullable Exchange dynamic) {
    try {
      folder.stability().nextListing();
      window.beginListing();
      int files = super.poll(dynamic);
      window.endListing(files);
      if (server.isConnected() || options.isDisconnect()) {
        route.reachable();
      }
      return files;
    } catch (Exception | Error e) {
      route.unreachable(server.explain(e));
      return 0;
    }
  }

  /** A source that is missing is more likely a mistake than something to make. */
  @Override
  protected boolean hasStartingDirectory() {
    return options.isGiven("autoCreate") && super.hasStartingDirectory();
  }

  /** Once the connection is lost, the rest of a listing waits for the next. */
  @Override
  protected boolean processExchange(Exchange exchange) {
    return server.isConnected() && super.processExchange(exchange);
  }

  @Override
  protected void doStop() throws Exception {
    super.doStop();
    route.reachable();
  }
}
