package crossdock.transform.map;

import crossdock.record.UsageException;
import crossdock.transform.StepResources;
import crossdock.transform.expression.SymbolTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the compiling of one map, and of the maps that it uses, has found so far. */
final class MapCompilation {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{[^{}]+}}");

  private final StepResources resources;
  private final SymbolTable symbols;
  private final List<UsageException> mistakes = new ArrayList<>();
  private final List<PlacedFormula> formulas = new ArrayList<>();
  private final List<Exclusion> exclusions = new ArrayList<>();
  private boolean setsType;
  private boolean placesRecords;

  /** A field of the input that an {@code $except} names. */
  record Exclusion(String field, PlacedFormula copy) {}

  MapCompilation(StepResources resources) {
    this.resources = resources;
    this.symbols = SymbolTable.ofMap(resources.lookups());
  }

  SymbolTable symbols() {
    return symbols;
  }

  Path folder() {
    return resources.maps();
  }

  void note(UsageException mistake) {
    mistakes.add(mistake);
  }

  /** Runs a part of the compiling. If it finds a mistake, that is noted and the work goes on. */
  <T> Optional<T> attempt(String file, MapNode node, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (UsageException e) {
      note(e.at(file, node.line()));
      return Optional.empty();
    }
  }

  /** Throws all the mistakes, in order of their lines, if there are any. */
  void conclude() {
    Map<String, UsageException> distinct = new LinkedHashMap<>();
    mistakes.stream()
        .sorted(Comparator.comparing(UsageException::file).thenComparing(UsageException::line))
        .forEach(mistake -> distinct.putIfAbsent(mistake.describe(), mistake));
    if (!distinct.isEmpty()) {
      throw UsageException.all(List.copyOf(distinct.values()));
    }
  }

  /** The text with each setting in its placeholder's place. */
  String withSettings(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(resources.settings().apply(found.group())));
  }

  PlacedFormula add(PlacedFormula formula) {
    formulas.add(formula);
    return formula;
  }

  List<PlacedFormula> formulas() {
    return List.copyOf(formulas);
  }

  void add(Exclusion exclusion) {
    exclusions.add(exclusion);
  }

  List<Exclusion> exclusions() {
    return List.copyOf(exclusions);
  }

  void noteType() {
    setsType = true;
  }

  /** Whether any mapping has the key {@code #type}. */
  boolean setsType() {
    return setsType;
  }

  void noteRecordsPlace() {
    placesRecords = true;
  }

  /** Whether there is a leaf {@code $records}. */
  boolean placesRecords() {
    return placesRecords;
  }
}
