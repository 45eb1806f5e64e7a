package crossdock.routes;

import crossdock.connector.file.OpenForWriting;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.routes.check.CheckReport;
import crossdock.routes.check.Finding;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the routes folder, and replaces the running routes with each change that is good. A file
 * with a mistake keeps its last good version, and holds up no change to another.
 */
public final class Reload {
  /** How often to call {@link #poll()}. */
  public static final Duration INTERVAL = Duration.ofMillis(250);

  /** An editor may save in several writes, and a file cut short can be valid YAML. */
  private static final Duration QUIET = Duration.ofMillis(700);

  private static final Logger LOG = LoggerFactory.getLogger(Reload.class);

  private final RouteFolders folders;
  private final Function<RouteFolders, CheckReport> checker;
  private final Replacement replacement;
  private final Consumer<List<String>> refusals;
  private final OpenForWriting openForWriting = new OpenForWriting();

  /** The files that a checked version of the routes reads, or has read. */
  private final Set<String> watched;

  private RouteFolderSnapshot running;
  private CheckReport runningReport;
  private RouteFolderSnapshot seen;
  private long seenSince;
  private boolean handled = true;

  /** Replaces the running routes of some files. If it throws, the old ones are running. */
  @FunctionalInterface
  public interface Replacement {
    void replace(Set<String> names, RouteFolderSnapshot files) throws IOException;
  }

  /**
   * Starts from the version that is running and its check.
   *
   * @param refusals is told after each edit why the folder differs from what runs; empty if not
   */
  public Reload(
      RouteFolders folders,
      RouteFolderSnapshot running,
      CheckReport report,
      Function<RouteFolders, CheckReport> checker,
      Replacement replacement,
      Consumer<List<String>> refusals) {
    this.folders = folders;
    this.running = running;
    this.runningReport = report;
    this.seen = running;
    this.watched = report.filesUsed();
    this.checker = checker;
    this.replacement = replacement;
    this.refusals = refusals;
  }

  /** Acts on the folder once it has been unchanged for a while. For one thread at a time. */
  public void poll() throws IOException {
    RouteFolderSnapshot now;
    try {
      now = RouteFolderSnapshot.read(folders.routes(), watched);
    } catch (NoSuchFileException beingReplaced) {
      return;
    }
    if (!now.equals(seen)) {
      seen = now;
      seenSince = System.nanoTime();
      handled = false;
    } else if (!handled
        && System.nanoTime() - seenSince >= QUIET.toNanos()
        && !isBeingWritten(now)) {
      CheckReport report = check(now);
      // If the edit refers to further files, the next poll reads them too.
      if (!watched.addAll(report.filesUsed())) {
        Set<String> reasons = adopt(now, report);
        for (String reason : reasons) {
          LOG.warn("An edit was refused, and the last good routes keep running: {}", reason);
        }
        refusals.accept(List.copyOf(reasons));
        handled = true;
      }
    }
  }

  private boolean isBeingWritten(RouteFolderSnapshot files) {
    return running.differences(files).stream()
        .map(folders.routes()::resolve)
        .anyMatch(openForWriting::contains);
  }

  /** Runs as much of an edit as is good, and returns why the rest was refused. */
  private Set<String> adopt(RouteFolderSnapshot edited, CheckReport firstReport)
      throws IOException {
    Set<String> reasons = new LinkedHashSet<>();
    Set<String> suspects = new TreeSet<>();
    Set<String> sideEffects = new LinkedHashSet<>();
    RouteFolderSnapshot candidate = edited;
    while (!candidate.equals(running)) {
      CheckReport report = candidate.equals(edited) ? firstReport : check(candidate);
      Set<String> changed = running.differences(candidate);
      Set<String> faulty = new TreeSet<>();
      for (Finding error : apply(candidate, report)) {
        String file = folders.files().nameOf(error.file());
        faulty.add(file);
        (changed.contains(file) ? reasons : sideEffects).add(error.describe());
      }
      if (!faulty.isEmpty() && Collections.disjoint(faulty, changed)) {
        // The errors are in unchanged files. Suspect the files that these depend on, or else all.
        List.copyOf(faulty).forEach(file -> faulty.addAll(uses(file, report)));
        faulty.addAll(Collections.disjoint(faulty, changed) ? changed : Set.of());
        faulty.retainAll(changed);
        suspects.addAll(faulty);
      }
      candidate = candidate.with(faulty, running);
    }
    if (suspects.size() > 1) {
      adoptSingly(running.with(suspects, edited));
    }
    suspects.retainAll(running.differences(edited));
    String cause =
        suspects.isEmpty() ? "" : "; caused by the edit of " + String.join(", ", suspects);
    sideEffects.forEach(reason -> reasons.add(reason + cause));
    return running.equals(edited) ? Set.of() : reasons;
  }

  /** Takes each change that is good by itself, until none is left that is. */
  private void adoptSingly(RouteFolderSnapshot edited) throws IOException {
    RouteFolderSnapshot before;
    do {
      before = running;
      for (String name : before.differences(edited)) {
        RouteFolderSnapshot candidate = running.with(List.of(name), edited);
        apply(candidate, check(candidate));
      }
    } while (!running.equals(before));
  }

  /** Checks the very bytes that would run. */
  private CheckReport check(RouteFolderSnapshot candidate) throws IOException {
    RouteFolders staged = folders.withVersion(folders.spool().resolve("edit"));
    candidate.writeTo(staged.files());
    return checker.apply(staged);
  }

  /** The files that a route file depends on, before or after an edit. */
  private Set<String> uses(String file, CheckReport report) {
    Set<String> uses = new TreeSet<>(report.usesByFile().getOrDefault(file, Set.of()));
    uses.addAll(runningReport.usesByFile().getOrDefault(file, Set.of()));
    return uses;
  }

  /** Runs a version if it has passed its check and starts. Otherwise returns the errors. */
  private List<Finding> apply(RouteFolderSnapshot candidate, CheckReport report)
      throws IOException {
    if (!report.errors().isEmpty()) {
      return report.errors();
    }
    report.findings().forEach(warning -> LOG.warn("{}", warning.describe()));
    Set<String> changed = running.differences(candidate);
    Set<String> names = new TreeSet<>(changed);
    names.removeIf(name -> !RouteFolderSnapshot.isRouteFile(name));
    candidate.routeFiles().stream()
        .filter(file -> !Collections.disjoint(uses(file, report), changed))
        .forEach(names::add);
    try {
      replacement.replace(names, candidate);
    } catch (UnavailableException e) {
      // The edit is not at fault, so the next poll tries it again.

      throw e;
    } catch (IOException | RuntimeException e) {
      LOG.debug("The fault that stopped a reload", e);

      return List.of(finding(e));
    }
    log(changed, candidate, report);
    running = candidate;
    runningReport = report;
    return List.of();
  }

  private Finding finding(Exception fault) {
    UsageException mistake =
        fault instanceof UsageException usage ? usage : new UsageException(Explanation.of(fault));
    Path file = folders.routes().resolve(mistake.file());
    return new Finding(true, folders.routes(), file, mistake.line(), mistake.reason());
  }

  /** A file that no route reads was not reloaded, and is not named. */
  private static void log(Set<String> changed, RouteFolderSnapshot now, CheckReport report) {
    List<String> reloaded = new ArrayList<>();
    for (String name : changed) {
      boolean isRouteFile = RouteFolderSnapshot.isRouteFile(name);
      if (isRouteFile && !now.contents().containsKey(name)) {
        LOG.info("Removed the routes of {}", name);
      } else if (isRouteFile || report.filesUsed().contains(name)) {
        reloaded.add(name);
      }
    }
    if (!reloaded.isEmpty()) {
      LOG.info("Reloaded {}", String.join(", ", reloaded));
    }
  }
}
