package crossdock.routes.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reports the settings that are wrong or that nothing reads, each at its line. */
final class SettingsFileCheck {
  /**
   * Those that the launcher, the log and the tests read, and that Kubernetes sets for a service.
   */
  private static final Pattern OTHER_VARIABLES =
      Pattern.compile(
          "CROSSDOCK_(DEBUG|PLUGINS|LOG_.*|TEST_.*|(.*_)?(SERVICE_(HOST|PORT).*|PORT_\\d+_.*)|PORT)");

  private final Path folder;
  private final Path file;
  private final CheckEnvironment surroundings;
  private final FindingCollector findings;
  private final Map<String, Integer> lines = new LinkedHashMap<>();

  SettingsFileCheck(Path folder, CheckEnvironment surroundings, FindingCollector findings)
      throws IOException {
    this.folder = folder;
    this.file = folder.resolve("application.properties");
    this.surroundings = surroundings;
    this.findings = findings;
    if (Files.isRegularFile(file)) {
      index(
          new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "").lines().toList());
    }
  }

  private void index(List<String> text) {
    boolean continued = false;
    for (int i = 0; i < text.size(); i++) {
      String line = text.get(i).strip();
      boolean remark = !continued && line.matches("[#!].*|");
      if (!continued && !remark) {
        lines.put(line.split("[=:\\s]", 2)[0], i + 1);
      }
      continued = !remark && line.matches(".*(?<!\\\\)(\\\\\\\\)*\\\\");
    }
  }

  static String variable(String setting) {
    return setting.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
  }

  /** The settings that routes have asked for count as read. */
  void check(Set<String> placeholders) {
    surroundings.mistakes().forEach(this::report);
    Set<String> read = new TreeSet<>(surroundings.serviceSettings());
    read.addAll(placeholders);
    for (String name : surroundings.names()) {
      if (name.startsWith("crossdock.")
          && !read.contains(name.replaceFirst("\\.file$", ""))
          && !read.contains(name)) {
        String way = "take it out, or start a name of your own with another word";
        findings.add(
            true,
            file,
            lines.getOrDefault(name, 0),
            CheckMessages.unknown("setting", name, read, way));
      }
    }
    List<String> variables = read.stream().map(SettingsFileCheck::variable).toList();
    for (String name : new TreeSet<>(surroundings.environment().keySet())) {
      if (name.startsWith("CROSSDOCK_")
          && !variables.contains(name)
          && !variables.contains(name.replaceFirst("_FILE$", ""))
          && !OTHER_VARIABLES.matcher(name).matches()) {
        findings.add(
            false,
            folder,
            0,
            CheckMessages.unknown(
                "environment variable", name, variables, "nothing reads it, so unset it"));
      }
    }
  }

  private void report(CheckEnvironment.Mistake mistake) {
    String setting = mistake.setting();
    if (surroundings.environment().containsKey(variable(setting))) {
      findings.add(
          true,
          folder,
          0,
          "the environment variable " + variable(setting) + ": " + mistake.cause().reason());
      return;
    }
    List<String> candidates =
        lines.keySet().stream().filter(name -> name.startsWith(setting)).toList();
    Optional<Integer> line =
        candidates.stream()
            .filter(name -> isBlamed(name, mistake.cause().reason()))
            .findFirst()
            .or(() -> candidates.stream().findFirst())
            .map(lines::get);
    findings.add(true, line.isPresent() ? file : folder, line.orElse(0), mistake.cause());
  }

  private boolean isBlamed(String setting, String reason) {
    String value = surroundings.values().apply(setting);
    return reason.contains(setting)
        || (setting.endsWith(".url") && reason.contains("URL"))
        || (value != null && reason.contains(Messages.quote(value)));
  }
}
