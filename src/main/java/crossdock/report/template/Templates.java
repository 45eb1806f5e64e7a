package crossdock.report.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.FileNames;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.report.Paper;
import crossdock.schema.Descriptor;
import crossdock.schema.Schema;
import crossdock.schema.SchemaFiles;
import crossdock.transform.DeclaredFields;
import crossdock.transform.expression.Formula;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report templates of a routes folder, and the settings for them.
 *
 * @param schemas the folder of the schemas that they name
 * @param fonts the user's font files
 * @param settings gives a setting's value, or null
 */
public record Templates(
    Path folder, Path schemas, List<Path> fonts, Function<String, @Nullable String> settings) {
  /** The folder's name in a routes folder. */
  public static final String FOLDER = "reports";

  private static final List<String> KEYS =
      List.of("title", "schema", "paper", "locale", "fields", "blocks");

  /** Those of a routes folder, with no settings. */
  public static Templates in(Path routes) {
    return new Templates(
        routes.resolve(FOLDER), routes.resolve("schemas"), List.of(), name -> null);
  }

  /** The setting that switches some blocks of a template off. */
  public static String skipSetting(String template) {
    return "crossdock.report." + template + ".skip";
  }

  /** The template files in order; none if there is no such folder. */
  public List<Path> files() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.getFileName().toString().matches("[^.#].*\\.ya?ml"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }

  public static String nameOf(Path file) {
    return FileNames.stem(file.getFileName().toString());
  }

  /**
   * The file of a name, with or without its extension. The name is looked up, and never becomes a
   * path.
   */
  public Path file(String name) throws IOException {
    List<Path> files = files();
    List<Path> found =
        files.stream()
            .filter(file -> nameOf(file).equals(name) || file.getFileName().toString().equals(name))
            .toList();
    if (found.isEmpty()) {
      throw UsageException.unknown(
          "report template", name, files.stream().map(Templates::nameOf).toList());
    }
    if (found.size() > 1) {
      throw new UsageException("two files claim the report template " + name + ": " + found);
    }
    return found.get(0);
  }

  /** Throws a {@link UsageException} with every mistake in the template, each at its line. */
  public ReportTemplate read(Path file) throws IOException {
    Descriptor root = parse(file);
    root.allowOnly("key of a template", KEYS);
    List<UsageException> mistakes = new ArrayList<>();
    Locale locale =
        root.get("locale")
            .flatMap(given -> attempt(() -> locale(given), mistakes))
            .orElse(Locale.ENGLISH);
    ReportTemplate.Front front =
        new ReportTemplate.Front(
            nameOf(file),
            PrintableReportText.line(root.get("title").map(Descriptor::text).orElse(nameOf(file))),
            locale,
            root.get("paper")
                .flatMap(given -> attempt(() -> given.choice(Paper.class), mistakes))
                .orElse(Paper.A4),
            root.get("schema")
                .flatMap(given -> attempt(() -> schema(given), mistakes))
                .orElse(null));
    List<ReportTemplate.Computed> computed = new ArrayList<>();
    root.get("fields")
        .map(Descriptor::members)
        .orElse(Map.of())
        .forEach(
            (name, place) -> {
              // A field with a mistake is still known by name, so that those who use it are not
              // blamed too.
              Formula formula =
                  attempt(() -> new BlockExpressions(locale).formula(place), mistakes)
                      .orElseGet(() -> Formula.compile("NULL"));
              computed.add(new ReportTemplate.Computed(name, formula, place));
            });
    List<Section> sections = new ArrayList<>();
    for (Descriptor block : BlockExpressions.some(root.require("blocks"))) {
      attempt(() -> Section.read(block, locale), mistakes).ifPresent(sections::add);
    }
    ReportTemplate template = new ReportTemplate(front, computed, sections, Set.of());
    try {
      template.schema().map(DeclaredFields::of).ifPresent(template::check);
    } catch (UsageException mistake) {
      mistakes.addAll(mistake.mistakes());
    }
    if (!mistakes.isEmpty()) {
      mistakes.sort(
          Comparator.comparing(UsageException::file).thenComparingLong(UsageException::line));
      throw UsageException.all(mistakes);
    }
    return asSet(template);
  }

  private ReportTemplate asSet(ReportTemplate template) {
    String setting = skipSetting(template.name());
    try {
      return template.without(requireNonNullElse(settings.apply(setting), ""));
    } catch (UsageException e) {
      throw new UsageException("the setting " + setting + " has an " + e.reason());
    }
  }

  /** The name of the schema that a template uses, whatever else is wrong with it. */
  public static Optional<String> schemaName(Path file) throws IOException {
    try {
      return parse(file).get("schema").map(Descriptor::text);
    } catch (UsageException reportedByReading) {
      return Optional.empty();
    }
  }

  private static Descriptor parse(Path file) throws IOException {
    try {
      return Descriptor.parse(file.toString(), Files.readString(file, UTF_8));
    } catch (CharacterCodingException e) {
      throw new UsageException("a template must be saved as UTF-8").at(file.toString(), 0);
    }
  }

  private Schema schema(Descriptor name) {
    try {
      return SchemaFiles.named(schemas, name.text());
    } catch (UsageException mistake) {
      throw name.locate(mistake);
    } catch (IOException e) {
      throw name.mistake("the schema " + name.text() + " cannot be read: " + e.getMessage());
    }
  }

  private static Locale locale(Descriptor tag) {
    Locale locale = Locale.forLanguageTag(tag.text());
    if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
      throw tag.mistake(
          "locale takes a language tag such as de or pt-BR, not " + Messages.quote(tag.text()));
    }
    return locale;
  }

  private static <T> Optional<T> attempt(Supplier<T> reading, List<UsageException> mistakes) {
    try {
      return Optional.of(reading.get());
    } catch (UsageException mistake) {
      mistakes.add(mistake);
      return Optional.empty();
    }
  }
}
