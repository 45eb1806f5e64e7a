package crossdock.routes.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Explanation;
import crossdock.format.Limits;
import crossdock.record.UsageException;
import crossdock.report.drawing.Typefaces;
import crossdock.report.template.Templates;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.util.function.ThrowingRunnable;

/** Reports the settings that are wrong or that nothing reads, each at its line. */
final class SettingsCheck {
  /**
   * The variables that the launcher, the log and the tests read, and that Kubernetes sets for a
   * service.
   */
  private static final Pattern OTHER_VARIABLES =
      Pattern.compile(
          "CROSSDOCK_(DEBUG|PLUGINS|LOG_.*|TEST_.*|(.*_)?(SERVICE_(HOST|PORT).*|PORT_\\d+_.*)|PORT)");

  private static final Pattern REFERENCE = Pattern.compile("\\{\\{\\??([\\w.-]+)");

  private final Path folder;
  private final Path file;
  private final Settings settings;
  private final FindingCollector findings;
  private final Map<String, Integer> lines = new LinkedHashMap<>();
  private final Set<String> read = new TreeSet<>();

  SettingsCheck(Path folder, Settings settings, FindingCollector findings) {
    this.folder = folder;
    this.file = folder.resolve(Settings.FILE);
    this.settings = settings;
    this.findings = findings;
    try {
      if (Files.isRegularFile(file)) {
        String text = new String(Files.readAllBytes(file), UTF_8);
        index(text.replaceFirst("^\uFEFF", "").lines().toList());
      }
    } catch (IOException e) {
      findings.add(true, file, 0, Explanation.of(e));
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

  /** The settings, such that each one that is asked for counts as read. */
  Settings observed() {
    return settings.observedBy(read::add);
  }

  /** To be called once all else has asked for its settings. */
  void check(Templates templates, List<Setting<?>> ofConnectors) throws IOException {
    Settings observed = observed();
    for (Setting<?> setting :
        Stream.concat(Setting.ofService().stream(), ofConnectors.stream()).toList()) {
      attempt(setting.key(), () -> observed.get(setting));
    }
    for (Limits.Limit limit : Limits.Limit.values()) {
      String key = limit.setting();
      attempt(key, () -> Limits.from(name -> name.equals(key) ? observed.find(key) : null));
    }
    if (!templates.fonts().isEmpty()) {
      attempt(Setting.REPORT_FONTS.key(), () -> Typefaces.with(templates.fonts()).close());
    }
    templates.files().forEach(each -> read.add(Templates.skipSetting(Templates.nameOf(each))));
    settings.unreadable().forEach(this::report);
    Stream.concat(settings.names().stream(), List.copyOf(read).stream())
        .flatMap(name -> Stream.ofNullable(settings.find(name)))
        .flatMap(value -> REFERENCE.matcher(value).results())
        .forEach(reference -> read.add(reference.group(1)));
    checkUnread();
  }

  private void attempt(String setting, ThrowingRunnable<IOException> reading) {
    try {
      reading.run();
    } catch (UsageException e) {
      report(e.about(setting));
    } catch (IOException e) {
      report(new UsageException(Explanation.of(e)).about(setting));
    }
  }

  private void checkUnread() {
    for (String name : settings.names()) {
      if (name.startsWith("crossdock.")
          && !read.contains(name.replaceFirst("\\.file$", ""))
          && !read.contains(name)) {
        String advice = "take it out, or start a name of your own with another word";
        findings.add(
            true,
            file,
            lines.getOrDefault(name, 0),
            CheckMessages.unknown("setting", name, read, advice));
      }
    }
    List<String> variables = read.stream().map(Settings::variable).toList();
    for (String name : new TreeSet<>(settings.environment().keySet())) {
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

  /** Reports a mistake where its subject is set, or else at the first setting of the same group. */
  void report(UsageException mistake) {
    String setting = mistake.subject();
    String variable = Settings.variable(setting);
    if (settings.environment().containsKey(variable)) {
      findings.add(
          true, folder, 0, "the environment variable " + variable + ": " + mistake.reason());
      return;
    }
    String group = setting.substring(0, setting.lastIndexOf('.') + 1);
    Optional<Integer> line =
        Stream.of(setting, setting + ".file")
            .filter(lines::containsKey)
            .findFirst()
            .or(
                () ->
                    settings.names().contains(setting) || group.isEmpty()
                        ? Optional.empty()
                        : lines.keySet().stream()
                            .filter(name -> name.startsWith(group))
                            .findFirst())
            .map(lines::get);
    findings.add(true, line.isPresent() ? file : folder, line.orElse(0), mistake);
  }
}
