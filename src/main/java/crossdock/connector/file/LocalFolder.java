package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.camel.intake.RouteSource;
import crossdock.connector.filestore.FilePoller;
import crossdock.connector.filestore.PolledFile;
import crossdock.intake.Stores;
import crossdock.record.Scratch;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;

/** A polled folder of this machine. Its route reads each file where it lies. */
final class LocalFolder implements FilePoller.Folder {
  static final String KEY = "file:";

  private final LocalFolderEndpoint endpoint;
  private final String routeId;
  private final Stores stores;
  private volatile long departuresSeen;

  LocalFolder(LocalFolderEndpoint endpoint, RouteSource route) {
    this.endpoint = endpoint;
    this.routeId = route.routeId();
    this.stores = route.intake().stores();
  }

  /**
   * Instances may reach a shared folder through links of their own, so the key has its real path.
   */
  @Override
  public String keyOf(GenericFile<?> listed) throws IOException {
    Path path = pathOf(listed);
    return KEY + requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
  }

  @Override
  public Optional<PolledFile> open(GenericFile<?> listed, Exchange exchange, Scratch scratch)
      throws IOException {
    Path path = pathOf(listed);
    Optional<String> fingerprint = LocalFile.fingerprint(path);
    if (fingerprint.isPresent() && !Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    String name = listed.getFileNameOnly();
    LocalFile.Targets targets =
        new LocalFile.Targets(
            target(endpoint.getPreMove(), exchange, listed).orElse(null),
            target(endpoint.getMove(), exchange, listed)
                .orElse(endpoint.context().archiveFolder().resolve(name)),
            target(endpoint.getMoveFailed(), exchange, listed)
                .orElse(endpoint.context().failedFolder().resolve(name)));
    return fingerprint.map(now -> new LocalFile(endpoint, path, now, targets));
  }

  private static Path pathOf(GenericFile<?> listed) {
    return Path.of(listed.getAbsoluteFilePath()).normalize();
  }

  private Optional<Path> target(
      @Nullable Expression expression, Exchange exchange, GenericFile<?> file) {
    if (expression == null) {
      return Optional.empty();
    }
    Path named = Path.of(expression.evaluate(exchange, String.class));
    // ${file:parent} of an endpoint with a relative folder is relative to the working directory.
    boolean whole = named.startsWith(file.getEndpointPath());
    return Optional.of(
        (whole ? named.toAbsolutePath() : endpoint.folder().resolve(named)).normalize());
  }

  /**
   * Puts back the files that a crash left under {@code preMove}, and frees the claims of those that
   * are gone.
   */
  void recover() throws IOException {
    long departures = stores.instances().departures();
    for (Map.Entry<String, String> claim : stores.claims().ofRoute(routeId).entrySet()) {
      String key = claim.getKey();
      if (key.startsWith(KEY) && stores.leases().take(key)) {
        try {
          if (stores.claims().isIdle(key)) {
            Path file = Path.of(key.substring(KEY.length()));
            LocalFile.putBack(stores.publications(), claim.getValue(), file);
            if (Files.notExists(file)) {
              stores.claims().release(claim.getValue());
            }
          }
        } finally {
          stores.leases().release(key);
        }
      }
    }
    departuresSeen = departures;
  }

  /** Does that again if another instance has gone since. */
  void recoverAfterOthers() throws IOException {
    if (departuresSeen != stores.instances().departures()) {
      recover();
    }
  }
}
