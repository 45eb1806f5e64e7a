package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.receipt.Claim;
import crossdock.receipt.Claims;
import crossdock.receipt.Origin;
import crossdock.store.Leases;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.file.GenericFile;

/**
 * Takes a file through its route. The file stays where it is until its receipt is stored: its claim
 * is in the store, and a writer that comes back to it is noticed.
 */
final class FileSource implements Processor {
  private static final String KEY = "file:";

  private final String routeId;
  private final Processor route;
  private final Intake intake;
  private final FileArchiver shelving;
  private final Leases holds;
  private volatile long recoveredAt;

  FileSource(Processor route, Intake intake, FileArchiver shelving) {
    this.routeId = ReceiptInterceptor.routeOf(route);
    this.route = route;
    this.intake = intake;
    this.shelving = shelving;
    this.holds = intake.ledger().holds();
  }

  /** Puts back the files that a crash left aside, and frees the claims of those that are gone. */
  void recover() throws IOException {
    long departures = intake.ledger().instances().departures();
    Claims claims = intake.ledger().claims();
    for (Map.Entry<String, String> claim : claims.ofRoute(routeId).entrySet()) {
      String key = claim.getKey();
      if (key.startsWith(KEY) && holds.take(key)) {
        try {
          if (claims.isIdle(key)) {
            Path file = Path.of(key.substring(KEY.length()));
            shelving.putBack(claim.getValue(), file);
            if (Files.notExists(file)) {
              claims.release(claim.getValue());
            }
          }
        } finally {
          holds.release(key);
        }
      }
    }
    recoveredAt = departures;
  }

  /** Does that again if another instance has gone since. */
  void recoverAfterOthers() throws IOException {
    if (recoveredAt != intake.ledger().instances().departures()) {
      recover();
    }
  }

  /** An exchange that stays failed tells Camel to offer the file again. */
  @Override
  public void process(Exchange exchange) {
    OpenUnit.around(exchange, this::take);
    Exception fault = exchange.getException();
    if (fault != null && !(fault instanceof Left)) {
      intake.log().waiting(routeId, Failures.describe(fault).reason());
    }
    exchange.setException(null);
  }

  private void take(Exchange exchange) throws IOException {
    GenericFile<?> file = requireNonNull(exchange.getIn().getBody(GenericFile.class));
    Path path = Path.of(file.getAbsoluteFilePath()).normalize();
    // Instances may reach a shared folder through links of their own.
    String key = KEY + requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
    if (!holds.take(key)) {
      throw new Left();
    }
    try {
      take(exchange, file, path, key);
    } finally {
      holds.release(key);
    }
  }

  private void take(Exchange exchange, GenericFile<?> file, Path path, String key)
      throws IOException {
    Fingerprint fingerprint = Fingerprint.of(path).orElseThrow(Left::new);
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    FileArchiver.Plan plan = shelving.plan(exchange, file);
    AtomicReference<Path> place = new AtomicReference<>(path);
    BooleanSupplier unchanged =
        () -> Fingerprint.of(requireNonNull(place.get())).equals(Optional.of(fingerprint));
    String name = file.getFileNameOnly();
    intake.newWorkspace(exchange, name).closeAfter(exchange);
    StoredMessage original =
        new StoredMessage(StoredMessages.pack(exchange, List.of()).label(), new Moving(place));
    Origin origin = new Origin(routeId, KEY + path.getParent(), name, fingerprint.size(), "", null);
    InboundMessage arrival =
        new InboundMessage(
            origin,
            new Claim(key, fingerprint.text()),
            original,
            InboundMessage.OnFailure.DEAD_LETTER,
            unchanged);
    Processor steps =
        claimed -> {
          InputContext passage = InputContext.of(claimed).orElseThrow();
          passage.requireUnchanged();
          place.set(shelving.holdAside(passage.identity().receipt(), claimed, plan));
          route.process(claimed);
        };
    Disposition verdict = admit(exchange, arrival, steps);
    if (verdict.isFinal() && unchanged.getAsBoolean()) {
      shelving.shelve(verdict, requireNonNull(place.get()), plan);
    } else if (!path.equals(place.get())) {
      shelving.putBack(verdict.receipt(), path);
    }
    if (!verdict.isFinal()) {
      throw new Left();
    }
    // Camel remembers a file that it leaves in place, but only in this instance's memory.
    if (!(holds.areContested() && shelving.readsInPlaceOnce() && Files.exists(path))) {
      intake.ledger().claims().release(verdict.receipt());
    }
    exchange.setException(null);
  }

  private Disposition admit(Exchange exchange, InboundMessage arrival, Processor steps) {
    Disposition verdict = intake.admit(exchange, arrival, steps);
    if (verdict.outcome() != Disposition.Outcome.OTHER_INPUT) {
      return verdict;
    }
    intake.ledger().claims().release(verdict.receipt());
    return intake.admit(exchange, arrival, steps);
  }

  /** The file is left for later, and any reason has been logged. */
  private static final class Left extends IOException {}

  /** The file's bytes, wherever it is by now. */
  private record Moving(AtomicReference<Path> place) implements ByteSource {
    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(requireNonNull(place.get()));
    }

    @Override
    public long size() throws IOException {
      return Files.size(requireNonNull(place.get()));
    }
  }
}
