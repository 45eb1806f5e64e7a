package crossdock.connector.sftp;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Workspace;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Failures;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import java.io.IOException;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePropertyKey;
import org.apache.camel.Processor;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;

/**
 * Takes a remote file through its route. The route reads a copy, which is fetched once the file is
 * claimed. The file stays on its server until its receipt is stored.
 */
final class RemoteFileSource implements Processor {
  private final String routeId;
  private final Processor route;
  private final Intake intake;
  private final Removal removal;
  private final SftpConnection server;
  private final FileStabilityTracker sightings;

  RemoteFileSource(
      Processor route,
      Intake intake,
      Removal removal,
      SftpConnection server,
      FileStabilityTracker sightings) {
    this.routeId = ReceiptInterceptor.routeOf(route);
    this.route = route;
    this.intake = intake;
    this.removal = removal;
    this.server = server;
    this.sightings = sightings;
  }

  /** An exchange that is failed when its unit ends tells Camel to offer the file again. */
  @Override
  public void process(Exchange exchange) {
    OpenUnit.around(exchange, this::take);
    Exception fault = exchange.getException();
    if (fault != null && !(fault instanceof Left)) {
      waiting(fault);
    }
    exchange.setException(null);
  }

  void waiting(Exception fault) {
    String reason =
        fault instanceof GenericFileOperationFailedException
            ? server.explain(fault)
            : Failures.describe(fault).reason();
    intake.log().waiting(routeId, intake.secrets().hide(reason));
  }

  private void take(Exchange exchange) throws IOException {
    GenericFile<?> file =
        requireNonNull(
            exchange.getProperty(ExchangePropertyKey.FILE_EXCHANGE_FILE, GenericFile.class));
    String path = file.getAbsoluteFilePath();
    if (!server.has(path)) {
      throw new Left();
    }
    Removal.Plan plan = removal.plan(exchange, file);
    Workspace workspace = intake.newWorkspace(exchange, file.getFileNameOnly());
    workspace.closeAfter(exchange);
    Download copy = new Download(server, file, workspace.scratch());
    exchange.getIn().setBody(workspace.payload(copy));
    Origin origin =
        new Origin(
            routeId, server.source(), file.getFileNameOnly(), file.getFileLength(), "", null);
    InboundMessage arrival =
        InboundMessage.of(
            origin,
            new Claim(server.keyOf(path), SftpConnection.fingerprint(file)),
            new StoredMessage(StoredMessages.pack(exchange, List.of()).label(), copy));
    Disposition verdict = intake.admit(exchange, arrival, route);
    if (verdict.outcome() == Disposition.Outcome.OTHER_INPUT) {
      intake.ledger().claims().release(verdict.receipt());
      verdict = intake.admit(exchange, arrival, route);
    }
    if (!verdict.isFinal()) {
      throw new Left();
    }
    if (removal.remove(verdict, copy, plan)) {
      intake.ledger().claims().release(verdict.receipt());
      sightings.forget(file);
    } else {
      sightings.finish(file);
    }
    exchange.setException(null);
  }

  /** The file is left for later, and any reason has been logged. */
  private static final class Left extends IOException {}
}
