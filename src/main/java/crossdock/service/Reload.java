package crossdock.service;

import crossdock.connector.file.OpenForWriting;
import crossdock.convert.Explanation;
import crossdock.routes.check.CheckReport;
import crossdock.routes.check.Finding;
import crossdock.service.api.Health;
import crossdock.store.Folders;
import crossdock.store.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the routes folder, and puts each change that is good in the place of what runs. A file
 * with a mistake keeps its last good version, and holds up no change to another.
 */
final class Reload {
  /** How often to call {@link #look()}. */
  static final Duration INTERVAL = Duration.ofMillis(250);

  /** An editor may save in several writes, and a file cut short can be valid YAML. */
  private static final Duration QUIET = Duration.ofMillis(700);

  private static final Logger LOG = LoggerFactory.getLogger(Reload.class);

  private final Routes.Folders folders;
  private final Function<Path, CheckReport> check;
  private final Path trial;
  private final Replacement replacement;
  private final Health health;
  private final OpenForWriting openForWriting = new OpenForWriting();
  private RouteFolderSnapshot running;
  private RouteFolderSnapshot seen;
  private long seenSince;
  private boolean judged = true;

  /** Replaces the running routes of some files. */
  @FunctionalInterface
  interface Replacement {
    void replace(Set<String> names, RouteFolderSnapshot files) throws IOException;
  }

  Reload(
      Routes.Folders folders,
      RouteFolderSnapshot running,
      Function<Path, CheckReport> check,
      Replacement replacement,
      Health health) {
    this.folders = folders;
    this.running = running;
    this.seen = running;
    this.check = check;
    this.trial = folders.spool().resolve("edit");
    this.replacement = replacement;
    this.health = health;
  }

  /**
   * Acts on the folder once it has been seen unchanged for a while. One thread at a time may call
   * this.
   */
  void look() throws IOException {
    RouteFolderSnapshot now;
    try {
      now = RouteFolderSnapshot.read(folders.routes());
    } catch (NoSuchFileException beingReplaced) {
      return;
    }
    if (!now.equals(seen)) {
      seen = now;
      seenSince = System.nanoTime();
      judged = false;
    } else if (!judged
        && System.nanoTime() - seenSince >= QUIET.toNanos()
        && !isBeingWritten(now)) {
      List<String> reasons = adopt(now);
      reasons.forEach(
          reason ->
              LOG.warn("An edit was refused, and the last good routes keep running: {}", reason));
      health.refusedEdit(reasons);
      judged = true;
    }
  }

  private boolean isBeingWritten(RouteFolderSnapshot files) {
    return running.differences(files).stream()
        .map(folders.routes()::resolve)
        .anyMatch(openForWriting::contains);
  }

  /** Runs as much of the edit as is good, and returns why the rest was refused. */
  private List<String> adopt(RouteFolderSnapshot edited) throws IOException {
    List<String> reasons = new ArrayList<>();
    RouteFolderSnapshot candidate = edited;
    while (!candidate.equals(running)) {
      CheckReport checked = check(candidate);
      if (checked.errors().isEmpty()) {
        checked.findings().forEach(warning -> LOG.warn("{}", describe(warning)));
        apply(candidate, checked).ifPresent(reasons::add);
        break;
      }
      checked.errors().forEach(error -> reasons.add(describe(error)));
      Set<String> faulty = running.differences(candidate);
      faulty.retainAll(checked.errors().stream().map(error -> name(error.file())).toList());
      // An error in a file that did not change comes of a change elsewhere, and nothing says which.
      candidate = faulty.isEmpty() ? running : candidate.with(faulty, running);
    }
    return reasons.stream().distinct().toList();
  }

  /** Checks the very bytes that would run, in a folder that has all else of the user's by links. */
  private CheckReport check(RouteFolderSnapshot candidate) throws IOException {
    Folders.deleteTree(trial);
    candidate.writeTo(trial);
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folders.routes(), "[!.#]*")) {
      for (Path entry : entries) {
        String name = entry.getFileName().toString();
        if (!RouteFolderSnapshot.FOLDERS.containsKey(name) && !name.matches("(?s).*\\.ya?ml")) {
          Files.createSymbolicLink(trial.resolve(name), entry);
        }
      }
    }
    return check.apply(trial);
  }

  private Optional<String> apply(RouteFolderSnapshot candidate, CheckReport checked)
      throws IOException {
    Set<String> changed = running.differences(candidate);
    Set<String> names = new TreeSet<>(changed);
    checked
        .usesByFile()
        .forEach(
            (file, used) -> {
              if (used.stream().map(this::name).anyMatch(changed::contains)) {
                names.add(name(file));
              }
            });
    try {
      replacement.replace(names, candidate);
    } catch (UnavailableException e) {
      // No fault of the edit, so it is tried again at the next look.
      replacement.replace(names, running);
      throw e;
    } catch (IOException | RuntimeException e) {
      LOG.debug("The fault that stopped a reload", e);
      replacement.replace(names, running);
      return Optional.of(Explanation.of(e));
    }
    running = candidate;
    LOG.info("Reloaded {}", String.join(", ", changed));
    return Optional.empty();
  }

  private String name(Path inTrial) {
    return trial.relativize(inTrial).toString().replace(File.separatorChar, '/');
  }

  private String describe(Finding finding) {
    return finding.describe().replace(trial.toString(), folders.routes().toString());
  }
}
