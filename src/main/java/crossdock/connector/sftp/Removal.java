package crossdock.connector.sftp;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.Intake;
import crossdock.connector.file.SafeFileComponent;
import crossdock.outbox.Publications;
import crossdock.outbox.Publications.Role;
import crossdock.outbox.Publications.Slot;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.util.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * Takes a file that is done with out of its remote folder: to this machine's archive, or to where
 * its endpoint wants it, and never in place of another.
 */
final class Removal {
  private final SafeSftpEndpoint endpoint;
  private final SftpConnection server;
  private final Publications publications;
  private final SafeFileComponent.Shelves shelves;

  /** Where on the server a file goes, if anywhere. Settled before the route renames anything. */
  record Plan(@Nullable String done, @Nullable String failed) {}

  Removal(
      SafeSftpEndpoint endpoint,
      SftpConnection server,
      Intake intake,
      SafeFileComponent.Shelves shelves) {
    this.endpoint = endpoint;
    this.server = server;
    this.publications = intake.ledger().publications();
    this.shelves = shelves;
  }

  Plan plan(Exchange exchange, GenericFile<?> file) {
    return new Plan(
        target(endpoint.getMove(), exchange, file),
        target(endpoint.placeOfFailed(), exchange, file));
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

  /** Says whether the file that was taken has left the folder. */
  boolean remove(Disposition verdict, Download copy, Plan plan) throws IOException {
    boolean failed = verdict.outcome() == Disposition.Outcome.FAILED;
    String target = failed ? plan.failed() : plan.done();
    if (target == null && endpoint.isNoop()) {
      return false;
    }
    if (!server.isConnected()) {
      server.connect(endpoint.getConfiguration(), null);
    }
    if (target == null && (failed || !endpoint.isDelete())) {
      shelve(verdict, copy);
    }
    String path = copy.remote().getAbsoluteFilePath();
    try {
      // Whatever else has the name by now is another input.
      if (!server.isUnchanged(copy.remote())) {
        return true;
      }
      if (target == null) {
        server.deleteFile(path);
      } else {
        server.buildDirectory(requireNonNullElse(FileUtil.onlyPath(target), "."), false);
        server.renameFile(path, server.freeName(target, verdict.receipt()));
      }
    } catch (GenericFileOperationFailedException e) {
      // Another instance may have been quicker.
      if (!SftpConnection.isNoSuchFile(e) || server.has(path)) {
        throw e;
      }
    }
    return true;
  }

  private void shelve(Disposition verdict, Download copy) throws IOException {
    boolean failed = verdict.outcome() == Disposition.Outcome.FAILED;
    Slot slot = Slot.of(verdict.receipt(), failed ? Role.FAILED : Role.ARCHIVE);
    if (publications.target(slot).isEmpty()) {
      Path file = copy.fetch();
      Publications.sync(file);
      String name = SafeNames.fromSender(copy.remote().getFileNameOnly());
      publications.move(slot, file, (failed ? shelves.failed() : shelves.archive()).resolve(name));
    }
  }
}
