package crossdock.transform.map.draft;

import crossdock.record.Messages;
import crossdock.record.XmlElements;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a map that has a receiver's shape, with the input's fields wherever their names match. */
public final class MapDraft {
  private static final String HEAD =
      """
      # A draft. Each TODO needs a constant, or an expression such as = field_name.
      # Check the fields that are filled in: only their names were compared.
      """;
  private static final Pattern PLAIN_KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.-]*");

  private final StringBuilder text = new StringBuilder(HEAD);
  private final InputNames input;
  private final List<FieldOutline> pathToRecords;

  /**
   * A place in the draft: its names from the top, and the input's names that are in scope there.
   */
  private record Spot(List<String> path, List<InputNames> scopes, int indent) {
    Spot inside(String name) {
      return new Spot(Stream.concat(path.stream(), Stream.of(name)).toList(), scopes, indent + 1);
    }

    Optional<String> value() {
      return scopes.stream().flatMap(names -> names.value(path).stream()).findFirst();
    }

    Optional<InputNames.Repeated> list() {
      return scopes.stream().flatMap(names -> names.list(path).stream()).findFirst();
    }
  }

  private MapDraft(FieldOutline target, boolean isXml, InputNames input) {
    this.input = input;
    this.pathToRecords = isXml || isWrapper(target) ? recordsIn(target) : List.of();
  }

  /**
   * The text of a map.
   *
   * @param isXml whether the target is a whole XML document, rather than the fields of a record
   */
  public static String of(FieldOutline target, boolean isXml, FieldOutline input) {
    return new MapDraft(target, isXml, new InputNames(input, "")).write(target, isXml);
  }

  private String write(FieldOutline target, boolean isXml) {
    text.append("record:\n");
    if (pathToRecords.isEmpty()) {
      fields(isXml ? target.children.values().iterator().next() : target, top());
    } else {
      fields(pathToRecords.get(pathToRecords.size() - 1), top());
      text.append("document:\n");
      fields(target, new Spot(List.of(), List.of(), 1));
    }
    return text.toString();
  }

  private Spot top() {
    return new Spot(List.of(), List.of(input), 1);
  }

  /** Whether all that the input could fill lies in a list, which is then that of the records. */
  private boolean isWrapper(FieldOutline target) {
    List<FieldOutline> path = recordsIn(target);
    if (path.isEmpty() || !path.get(path.size() - 1).repeats || matches(target, top()) > 0) {
      return false;
    }
    return target.children.size() == 1 || matches(last(path), top()) > 0;
  }

  /**
   * The fields that lead to the likeliest record: the outermost that repeats and has a value of the
   * input. Failing that it is the innermost, since an XML Schema lets batches repeat around
   * records.
   */
  private List<FieldOutline> recordsIn(FieldOutline target) {
    List<List<FieldOutline>> candidates = new ArrayList<>();
    collectRecords(target, List.of(), candidates);
    return candidates.stream()
        .filter(path -> path.size() > 1 || path.get(0).repeats)
        .max(
            Comparator.<List<FieldOutline>, Boolean>comparing(path -> last(path).repeats)
                .thenComparing(path -> path.stream().noneMatch(field -> field.optional))
                .thenComparing(
                    path -> ownMatches(last(path), top()) > 0 ? -path.size() : Integer.MIN_VALUE)
                .thenComparing(
                    path -> path.stream().filter(field -> field.isDeclaredToRepeat).count())
                .thenComparing(path -> matches(last(path), top()))
                .thenComparing(path -> -path.size()))
        .orElse(List.of());
  }

  private static FieldOutline last(List<FieldOutline> path) {
    return path.get(path.size() - 1);
  }

  private static void collectRecords(
      FieldOutline outer, List<FieldOutline> path, List<List<FieldOutline>> candidates) {
    for (FieldOutline field : outer.children.values()) {
      if (!field.isLeaf() && !field.children.containsKey(XmlElements.TEXT)) {
        List<FieldOutline> longer = Stream.concat(path.stream(), Stream.of(field)).toList();
        candidates.add(longer);
        collectRecords(field, longer, candidates);
      }
    }
  }

  /** The number of a field's own values that the input has: itself, or its leaves. */
  private static int ownMatches(FieldOutline field, Spot spot) {
    if (field.isLeaf()) {
      return spot.value().isPresent() ? 1 : 0;
    }
    return field.children.values().stream()
        .filter(FieldOutline::isLeaf)
        .mapToInt(leaf -> ownMatches(leaf, spot.inside(leaf.name)))
        .sum();
  }

  /** The same, with the values of the records that must stand once inside it. */
  private static int matches(FieldOutline outer, Spot spot) {
    return ownMatches(outer, spot)
        + outer.children.values().stream()
            .filter(field -> !field.isLeaf() && !field.repeats && !field.optional)
            .mapToInt(field -> matches(field, spot.inside(field.name)))
            .sum();
  }

  private void fields(FieldOutline outer, Spot spot) {
    int start = text.length();
    boolean any = false;
    for (FieldOutline field : outer.children.values()) {
      if (isWanted(field, outer, spot)) {
        field(field, spot);
        any = true;
      } else {
        String why = field.optional ? "optional" : "in place of another";
        line(
            spot,
            "# " + key(field.name) + ": " + why + (field.note.isEmpty() ? "" : ", " + field.note));
      }
    }
    if (!any) {
      text.insert(start, "  ".repeat(spot.indent()) + "{} # TODO\n");
    }
  }

  /** An optional field is written if the input has it, and of a choice only the best. */
  private boolean isWanted(FieldOutline field, FieldOutline outer, Spot spot) {
    if (pathToRecords.contains(field)) {
      return true;
    }
    ToIntFunction<FieldOutline> filled =
        each ->
            pathToRecords.contains(each)
                ? Integer.MAX_VALUE
                : matches(each, spot.inside(each.name));
    if (field.optional && ownMatches(field, spot.inside(field.name)) == 0) {
      return false;
    }
    return field.choice == 0
        || outer.children.values().stream()
            .filter(each -> each.choice == field.choice)
            .reduce((best, each) -> filled.applyAsInt(each) > filled.applyAsInt(best) ? each : best)
            .filter(field::equals)
            .isPresent();
  }

  private void field(FieldOutline field, Spot outer) {
    Spot spot = outer.inside(field.name);
    String key = key(field.name) + ":";
    if (!pathToRecords.isEmpty() && field.equals(last(pathToRecords))) {
      line(outer, key + " $records");
    } else if (field.isLeaf()) {
      line(outer, key + " " + leaf(field, spot));
    } else if (!field.repeats || pathToRecords.contains(field)) {
      line(outer, key);
      fields(field, spot);
    } else {
      line(outer, key);
      list(field, spot);
    }
  }

  private void list(FieldOutline field, Spot spot) {
    Optional<InputNames.Repeated> source = spot.list();
    if (source.isEmpty()) {
      line(spot, "$each: item in [1] # TODO: the list that repeats here; with groupBy, rows");
      fields(field, spot);
      return;
    }
    String variable = "item" + (spot.scopes().size() > 1 ? spot.scopes().size() : "");
    line(spot, "$each: " + quotedIfNeeded(variable + " in " + source.get().expression()));
    List<InputNames> scopes = new ArrayList<>(spot.scopes());
    scopes.add(0, new InputNames(source.get().items(), variable + "."));
    fields(field, new Spot(spot.path(), scopes, spot.indent()));
  }

  private static String leaf(FieldOutline field, Spot spot) {
    if (field.fixed != null) {
      return quoted(field.fixed);
    }
    return spot.list()
        .filter(list -> field.repeats)
        .map(InputNames.Repeated::expression)
        .or(spot::value)
        .map(expression -> quotedIfNeeded("= " + expression))
        .orElse(
            (field.repeats ? "[]" : "null")
                + " # TODO"
                + (field.note.isEmpty() ? "" : ": " + field.note));
  }

  private static String key(String name) {
    return PLAIN_KEY.matcher(name).matches()
        ? name
        : quoted(name.startsWith("$") ? "$" + name : name);
  }

  private static String quotedIfNeeded(String expression) {
    return expression.matches("(?s).*(: | #|\\p{Cntrl}).*") ? quoted(expression) : expression;
  }

  private static String quoted(String text) {
    return '"' + Messages.oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  private void line(Spot spot, String content) {
    text.append("  ".repeat(spot.indent())).append(content).append('\n');
  }
}
