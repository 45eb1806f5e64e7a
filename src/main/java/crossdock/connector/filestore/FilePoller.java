package crossdock.connector.filestore;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import crossdock.receipt.Claim;
import crossdock.record.Scratch;
import crossdock.store.Leases;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;
import org.apache.camel.component.file.GenericFile;

/**
 * Takes each file that a consumer has listed through its route. The file stays in its folder until
 * its receipt is stored. A lease keeps other instances away until it has been removed.
 */
public final class FilePoller implements Processor {
  private final RouteSource route;
  private final Folder folder;
  private final Leases leases;

  /** What a store supplies of the folder that is polled. */
  public interface Folder {
    /** What tells a file from every other, in all stores. It is stored as the file's claim. */
    String keyOf(GenericFile<?> listed) throws IOException;

    /** The file; empty if it is gone. The exchange has the headers of the listing. */
    Optional<PolledFile> open(GenericFile<?> listed, Exchange exchange, Scratch scratch)
        throws IOException;
  }

  public FilePoller(RouteSource route, Folder folder) {
    this.route = route;
    this.folder = folder;
    this.leases = route.intake().stores().leases();
  }

  @Override
  public void process(Exchange exchange) {
    OpenUnit unit = new OpenUnit(exchange);
    boolean finished = false;
    try {
      finished = takeUnderLease(exchange);
    } catch (IOException | RuntimeException e) {
      route.waiting(route.classify(e).reason());
    } finally {
      // An exchange that is failed when its unit ends tells Camel to list the file again.
      exchange.setException(finished ? null : new IOException("the file is left for later"));
      unit.end();
      exchange.setException(null);
    }
  }

  private boolean takeUnderLease(Exchange exchange) throws IOException {
    GenericFile<?> listed =
        requireNonNull(
            exchange.getProperty(ExchangePropertyKey.FILE_EXCHANGE_FILE, GenericFile.class));
    String key = folder.keyOf(listed);
    if (!leases.take(key)) {
      return false;
    }
    try (Scratch scratch = route.intake().newScratch()) {
      Optional<PolledFile> file = folder.open(listed, exchange, scratch);
      String name =
          Headers.text(exchange.getMessage(), Exchange.FILE_NAME_ONLY)
              .orElse(listed.getFileNameOnly());
      return file.isPresent() && take(exchange, name, key, file.get());
    } finally {
      leases.release(key);
    }
  }

  private boolean take(Exchange exchange, String name, String key, PolledFile file)
      throws IOException {
    MessageMetadata metadata =
        new MessageMetadata(
            MessageMetadata.Body.BYTES, StoredMessages.headersOf(exchange), List.of(), -1);
    InboundMessage message =
        new InboundMessage(file.source(), name, new StoredMessage(metadata, file.bytes()))
            .claimedAs(new Claim(key, file.fingerprint()), InboundMessage.KeyReuse.NEW_IF_CHANGED)
            .unchangedWhile(file::isUnchanged);
    AtomicReference<String> begun = new AtomicReference<>();
    SourceCallback begin =
        new SourceCallback() {
          @Override
          public void run(Exchange claimed, Processor steps) throws Exception {
            InputContext input = InputContext.of(claimed).orElseThrow();
            input.requireUnchanged();
            begun.set(input.run().receipt());
            file.begin(claimed, input.run().receipt());
            steps.process(claimed);
          }
        };
    Disposition disposition = route.offer(exchange, name, () -> message, begin);
    boolean keepClaim = false;
    if (disposition.isFinal() && file.isUnchanged()) {
      keepClaim = file.finish(disposition);
    } else if (begun.get() != null) {
      file.putBack(begun.get());
    }
    if (disposition.isFinal() && !keepClaim) {
      route.forget(disposition);
    }
    return disposition.isFinal();
  }
}
