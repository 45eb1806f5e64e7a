package crossdock.transform.map;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.transform.DeclaredFields;
import crossdock.transform.PreparedStep;
import crossdock.transform.Reshaping;
import crossdock.transform.StepResources;
import crossdock.transform.expression.NameScope;
import crossdock.transform.expression.PathUse;
import crossdock.transform.expression.SymbolTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map, ready for any number of inputs. Any number of threads may share it. */
public final class CompiledMap {
  private final MapFile file;
  private final SymbolTable symbols;
  private final @Nullable List<String> groupBy;
  private final @Nullable Template record;
  private final @Nullable Template document;
  private final Reshaping.Output output;
  private final List<PlacedFormula> formulas;
  private final List<MapCompilation.Exclusion> exclusions;
  private final boolean setsType;

  private CompiledMap(MapFile file, MapCompilation compilation) {
    this.file = file;
    this.symbols = compilation.symbols();
    MapNode keys = file.groupBy();
    this.groupBy =
        keys == null
            ? null
            : compilation
                .attempt(file.name(), keys, () -> MapFile.names("groupBy", keys))
                .orElse(List.of());
    TemplateCompiler compiler =
        new TemplateCompiler(compilation, file.name(), file.omitNulls(), List.of());
    this.record = file.record() == null ? null : record(file.record(), compiler, compilation);
    int ofRecord = compilation.formulas().size();
    this.document =
        file.document() == null ? null : document(file.document(), compiler, compilation);
    this.formulas = compilation.formulas();
    this.exclusions = compilation.exclusions();
    this.setsType = compilation.setsType();
    boolean totals = formulas.stream().skip(ofRecord).anyMatch(each -> each.formula().readsList());
    if (file.document() != null && !totals && !compilation.placesRecords()) {
      compilation.note(
          mistake(
              file.document(),
              "the document has no place for the records (put the leaf $records there)"));
    }
    if (file.document() instanceof MapNode.Mapping) {
      this.output = Reshaping.Output.DOCUMENT;
    } else {
      this.output = totals ? Reshaping.Output.RECORDS_WITH_TOTALS : Reshaping.Output.RECORDS;
    }
    checkMappedPaths(compilation);
  }

  /**
   * Compiles a map's text.
   *
   * @param fileName what messages call it
   * @throws UsageException with every mistake in it, each with its line
   */
  public static CompiledMap of(String fileName, String text, StepResources resources) {
    MapCompilation compilation = new MapCompilation(resources);
    CompiledMap map = new CompiledMap(MapFile.parse(fileName, text, compilation), compilation);
    compilation.conclude();
    return map;
  }

  /** Compiles a file as it is now; see {@link #of}. */
  public static CompiledMap read(Path file, StepResources resources) {
    return of(file.toString(), MapFolder.text(file), resources);
  }

  /** The map as the step {@code map}. */
  public PreparedStep step() {
    return new PreparedStep(new MapStep().description(), MapOperation.of(this));
  }

  private UsageException mistake(MapNode node, String reason) {
    return new UsageException(reason).at(file.name(), node.line());
  }

  private Template record(MapNode node, TemplateCompiler compiler, MapCompilation compilation) {
    if (node instanceof MapNode.Leaf leaf && !leaf.text().startsWith("=")) {
      compilation.note(mistake(node, "record takes the output's fields, each with its value"));
    }
    boolean grouped = groupBy != null;
    NameScope scope = grouped ? NameScope.ofGroup(symbols) : NameScope.ofRecord(symbols);
    return compiler.template(
        node, new TemplateCompiler.Site(scope, "", TemplateCompiler.RecordsLeaf.REFUSED, grouped));
  }

  private Template document(MapNode node, TemplateCompiler compiler, MapCompilation compilation) {
    NameScope scope = NameScope.ofDocument(symbols);
    if (node instanceof MapNode.Mapping mapping) {
      for (String directive : List.of("$each", "$when", "$value")) {
        MapNode use = mapping.members().get(directive);
        if (use != null) {
          compilation.note(
              mistake(
                  use,
                  directive
                      + " cannot stand at the top of a document (put it in a field, or in a list)"));
        }
      }
      return compiler.template(
          node, new TemplateCompiler.Site(scope, "", TemplateCompiler.RecordsLeaf.STREAMED, false));
    }
    TemplateCompiler.Site site =
        new TemplateCompiler.Site(scope, "", TemplateCompiler.RecordsLeaf.STREAMED_HERE, false);
    List<Template> items = new ArrayList<>();
    for (MapNode item : node instanceof MapNode.Sequence list ? list.items() : List.of(node)) {
      Template template = compiler.template(item, site);
      if (item instanceof MapNode.Leaf leaf && !leaf.text().matches("(?s)[=$].*")) {
        compilation.note(mistake(item, "an item of a document is a record, or the leaf $records"));
      }
      items.add(template);
    }
    return new Template.Listed(items);
  }

  /** Holds what the document reads of the mapped records against the template that makes those. */
  private void checkMappedPaths(MapCompilation compilation) {
    Optional<FieldsTemplate> fields = Optional.ofNullable(record).flatMap(Template::fields);
    forEachPath(
        true,
        (path, formula) ->
            fields
                .flatMap(template -> template.lacks(path))
                .ifPresent(
                    known -> {
                      String last = path.substring(path.lastIndexOf('.') + 1);
                      compilation.note(
                          formula.mistake(
                              "the mapped records have no field %s%s (there they have: %s)"
                                  .formatted(
                                      Messages.quote(path),
                                      Messages.suggestion(last, known),
                                      String.join(", ", known))));
                    }));
  }

  private void forEachPath(boolean mapped, BiConsumer<String, PlacedFormula> visitor) {
    for (PlacedFormula formula : formulas) {
      formula.formula().paths().stream()
          .map(PathUse::origin)
          .filter(origin -> origin != null && origin.mapped() == mapped)
          .map(origin -> requireNonNull(origin).field())
          .distinct()
          .forEach(path -> visitor.accept(path, formula));
    }
  }

  /** Throws a {@link UsageException} with the line of each name that such records cannot have. */
  void checkInput(DeclaredFields input) {
    List<String> known = input.names().map(Shape::names).orElse(List.of());
    List<UsageException> mistakes = new ArrayList<>();
    BiConsumer<String, Function<String, UsageException>> check =
        (path, mistake) -> {
          if (!input.mayHave(path)) {
            mistakes.add(
                mistake.apply(
                    "the map needs the field %s, which the records lack%s (they have: %s)"
                        .formatted(
                            Messages.quote(path),
                            Messages.suggestion(path, known),
                            String.join(", ", known))));
          }
        };
    for (String key : groupBy == null ? List.<String>of() : groupBy) {
      check.accept(key, reason -> mistake(requireNonNull(file.groupBy()), reason));
    }
    forEachPath(false, (path, formula) -> check.accept(path, formula::mistake));
    if (record == null) {
      forEachPath(true, (path, formula) -> check.accept(path, formula::mistake));
    }
    exclusions.forEach(each -> check.accept(each.field(), each.copy()::mistake));
    if (!mistakes.isEmpty()) {
      throw UsageException.all(mistakes);
    }
  }

  /**
   * What is known of the records that come out.
   *
   * @param exactly whether every record must have the fields that are given, rather than may
   */
  DeclaredFields outputFor(DeclaredFields input, boolean exactly) {
    boolean typed = setsType || input.outline().typesMatter();
    if ((document != null && output != Reshaping.Output.DOCUMENT) || (exactly && omitsNulls())) {
      return input.unknown().withTypesMattering(typed);
    }
    if (record == null) {
      return input;
    }
    Optional<FieldsTemplate> fields =
        record.fields().filter(each -> !exactly || !each.isUncertain());
    Optional<List<String>> names = fields.flatMap(each -> each.names(input.names()));
    if (names.isEmpty()) {
      return input.unknown().withTypesMattering(typed);
    }
    List<String> own = new ArrayList<>(names.get());
    boolean hasType = own.remove(DataRecord.TYPE_FIELD);
    FieldsTemplate template = fields.orElseThrow();
    return DeclaredFields.of(
        new Outline(
            Shape.of(own),
            input.isFlat() && !template.hasNestedFields(),
            hasType || (template.copies() && input.outline().typesMatter())));
  }

  boolean omitsNulls() {
    return file.omitNulls();
  }

  String fileName() {
    return Path.of(file.name()).getFileName().toString();
  }

  SymbolTable symbols() {
    return symbols;
  }

  List<PathUse> paths() {
    return formulas.stream().flatMap(each -> each.formula().paths().stream()).toList();
  }

  /** Null unless the records are grouped. */
  @Nullable List<String> groupBy() {
    return groupBy;
  }

  @Nullable Template record() {
    return record;
  }

  @Nullable Template document() {
    return document;
  }

  Reshaping.Output output() {
    return output;
  }
}
