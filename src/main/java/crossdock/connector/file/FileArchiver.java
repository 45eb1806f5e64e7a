package crossdock.connector.file;

import static java.util.Objects.requireNonNull;

import crossdock.camel.intake.Disposition;
import crossdock.convert.StagedFile;
import crossdock.outbox.Publications;
import crossdock.outbox.Publications.Role;
import crossdock.outbox.Publications.Slot;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.component.file.GenericFile;
import org.jspecify.annotations.Nullable;

/** Moves an input file to where its endpoint wants it, never in place of another. */
final class FileArchiver {
  private static final String ERROR_SUFFIX = ".error.txt";

  private final SafeFileEndpoint endpoint;
  private final Publications publications;
  private final SafeFileComponent.Shelves shelves;

  /**
   * Where a file goes before, and after its route is done or has failed. Settled before the route
   * renames anything.
   */
  record Plan(Path now, @Nullable Path held, Path done, Path failed) {}

  FileArchiver(
      SafeFileEndpoint endpoint, Publications publications, SafeFileComponent.Shelves shelves) {
    this.endpoint = endpoint;
    this.publications = publications;
    this.shelves = shelves;
  }

  /** Whether files stay where they are, and are not to be read again. */
  boolean readsInPlaceOnce() {
    return endpoint.isNoop() && Boolean.TRUE.equals(endpoint.isIdempotent());
  }

  Plan plan(Exchange exchange, GenericFile<?> file) {
    String name = file.getFileNameOnly();
    return new Plan(
        Path.of(file.getAbsoluteFilePath()).normalize(),
        target(endpoint.getPreMove(), exchange, file).orElse(null),
        target(endpoint.getMove(), exchange, file).orElse(shelves.archive().resolve(name)),
        target(endpoint.getMoveFailed(), exchange, file).orElse(shelves.failed().resolve(name)));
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

  /** Carries out {@code preMove}, and returns where the file is then. */
  Path holdAside(String receipt, Exchange exchange, Plan plan) throws IOException {
    Path wanted = plan.held();
    if (wanted == null) {
      return plan.now();
    }
    Slot slot = Slot.of(receipt, Role.HELD);
    publications.withdraw(slot);
    Path held = publications.move(slot, plan.now(), wanted);
    exchange.getIn().setBody(held.toFile());
    return held;
  }

  /** Undoes {@code preMove} for a file whose route did not end. */
  void putBack(String receipt, Path original) throws IOException {
    Optional<Path> held = publications.target(Slot.of(receipt, Role.HELD)).filter(Files::exists);
    if (held.isEmpty()) {
      return;
    }
    if (Files.notExists(original)) {
      Files.move(held.get(), original);
    } else if (Files.isSameFile(held.get(), original)) {
      Files.delete(held.get());
    } else {
      Files.move(
          held.get(),
          original.resolveSibling(SafeNames.marked(original.getFileName().toString(), receipt)));
    }
  }

  void shelve(Disposition verdict, Path file, Plan plan) throws IOException {
    String receipt = verdict.receipt();
    if (verdict.outcome() == Disposition.Outcome.FAILED
        && (!endpoint.isNoop() || endpoint.getMoveFailed() != null)) {
      publications.move(Slot.of(receipt, Role.FAILED), file, explain(verdict, plan.failed()));
    } else if (endpoint.isDelete()) {
      Files.deleteIfExists(file);
      StagedFile.syncFolder(requireNonNull(file.getParent()));
    } else if (!endpoint.isNoop()) {
      publications.move(Slot.of(receipt, Role.ARCHIVE), file, plan.done());
    }
  }

  /** Writes the error file, and returns the name that goes with it. */
  private Path explain(Disposition verdict, Path wanted) throws IOException {
    String name = SafeNames.fitted(wanted.getFileName().toString());
    if (Files.exists(wanted.resolveSibling(name))
        || Files.exists(wanted.resolveSibling(name + ERROR_SUFFIX))) {
      name = SafeNames.marked(name, verdict.receipt());
    }
    Path staged = publications.stage(requireNonNull(wanted.getParent()), verdict.receipt());
    Files.writeString(staged, verdict.reason() + "\n\nreceipt " + verdict.receipt() + "\n");
    Publications.sync(staged);
    Path error =
        publications.publish(
            Slot.of(verdict.receipt(), Role.ERROR),
            staged,
            wanted.resolveSibling(name + ERROR_SUFFIX));
    return error.resolveSibling(
        error.getFileName().toString().replaceFirst("\\.error(-\\w+)?\\.txt$", ""));
  }
}
