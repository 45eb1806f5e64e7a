package crossdock.service;

import crossdock.background.IoAction;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.routes.check.Finding;
import crossdock.service.access.AccessSettings;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Collects all that would keep the service from starting, to report it at once. */
final class Preflight {
  private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);

  private final Settings settings;
  private final Set<String> problems = new LinkedHashSet<>();

  Preflight(Settings settings) {
    this.settings = settings;
  }

  void add(Finding finding) {
    if (finding.isError()) {
      add(finding.describe());
    } else {
      LOG.warn("{}", finding.describe());
    }
  }

  void add(String problem) {
    problems.add(problem);
  }

  /** Checks that the data folder can be written and the ports are free. */
  void checkMachine(Path data) {
    attempt(
        () -> {
          Files.createDirectories(data);
          if (!Files.isWritable(data)) {
            throw new AccessDeniedException(data.toString());
          }
        });
    attempt(() -> Ports.claim(settings, Setting.HTTP_HOST, Setting.HTTP_PORT, "--port"));
    if (settings.optional(Setting.BROKER_URL) == null) {
      attempt(
          () -> Ports.claim(settings, Setting.BROKER_HOST, Setting.BROKER_PORT, "--broker-port"));
      if (settings.text(Setting.HTTP_PORT).equals(settings.text(Setting.BROKER_PORT))
          && !settings.text(Setting.HTTP_PORT).equals("0")) {
        add("HTTP and the broker cannot share the port " + settings.text(Setting.HTTP_PORT));
      }
    }
  }

  /** Checks that a port which other machines can reach has logins, and warns if it has no TLS. */
  void checkAccess() {
    AccessSettings access = new AccessSettings(settings);
    attempt(
        () -> {
          access.requireLoginsWhereExposed();
          if (!access.exposed().isEmpty()
              && settings.optional(Setting.TLS_CERTIFICATE) == null
              && settings.optional(Setting.TLS_STORE) == null) {
            LOG.warn(
                "TLS is off, so passwords and data cross the network in the clear unless a proxy"
                    + " encrypts them (see {})",
                Setting.TLS_CERTIFICATE.key());
          }
        });
  }

  /** Runs one step of the start, and records its failure as a problem. */
  void attempt(IoAction work) {
    try {
      work.run();
    } catch (UsageException e) {
      // The check of the routes folder reports each mistake in a setting, with its line.
      if (!e.subject().startsWith("crossdock.")) {
        e.mistakes().forEach(mistake -> add(mistake.describe()));
      }
    } catch (IOException e) {
      add(Explanation.of(e));
    }
  }

  void requireNone() throws StartRefusedException {
    if (!problems.isEmpty()) {
      throw new StartRefusedException(problems.stream().map(settings.secrets()::hide).toList());
    }
  }
}
