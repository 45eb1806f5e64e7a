package crossdock.connector.filestore;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Headers;
import crossdock.connector.ConnectorContext;
import crossdock.record.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * A polled folder on a server. Its route reads a copy of each file, which is fetched once the file
 * is claimed. The file then goes to this machine's archive, or to where its endpoint wants it, and
 * never in place of another.
 *
 * @param moveFailed the endpoint's option of that name
 */
public record RemoteFolder(
    FileStore store,
    GenericFileEndpoint<?> endpoint,
    @Nullable Expression moveFailed,
    FileStabilityTracker stability,
    ConnectorContext context)
    implements FilePoller.Folder {
  /** What tells one state of a listed file from another, without reading it. */
  public static String fingerprint(GenericFile<?> listed) {
    return listed.getFileLength() + " " + listed.getLastModified();
  }

  @Override
  public String keyOf(GenericFile<?> listed) {
    return store.keyOf(listed.getAbsoluteFilePath());
  }

  @Override
  public Optional<PolledFile> open(GenericFile<?> listed, Exchange exchange, Scratch scratch)
      throws IOException {
    if (!store.has(listed.getAbsoluteFilePath())) {
      return Optional.empty();
    }
    // The targets are settled now, before the route renames anything.
    PolledFile file =
        new RemoteFile(
            this,
            listed,
            scratch,
            target(endpoint.getMove(), exchange, listed),
            target(moveFailed, exchange, listed));
    for (String header :
        List.of(Exchange.FILE_NAME, Exchange.FILE_NAME_ONLY, Exchange.FILE_NAME_CONSUMED)) {
      Headers.text(exchange.getMessage(), header)
          .ifPresent(name -> exchange.getMessage().setHeader(header, store.readable(name)));
    }
    return Optional.of(file);
  }

  private static @Nullable String target(
      @Nullable Expression expression, Exchange exchange, GenericFile<?> file) {
    if (expression == null) {
      return null;
    }
    String named = requireNonNullElse(expression.evaluate(exchange, String.class), "");
    String folder = FileUtil.stripTrailingSeparator(file.getEndpointPath());
    // ${file:parent} starts with the endpoint's folder, and is empty in the login's own.
    if (folder.isEmpty()) {
      return FileUtil.stripLeadingSeparator(named);
    }
    return named.startsWith("/") || named.startsWith(folder + "/") ? named : folder + "/" + named;
  }
}
