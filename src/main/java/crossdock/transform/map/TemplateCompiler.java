package crossdock.transform.map;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.transform.expression.Evaluation;
import crossdock.transform.expression.Formula;
import crossdock.transform.expression.NameScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the templates of one file. It notes each mistake and goes on, so that all are found. */
final class TemplateCompiler {
  static final List<String> DIRECTIVES =
      List.of(
          "$each",
          "$where",
          "$orderBy",
          "$value",
          "$when",
          "$let",
          "$copy",
          "$except",
          "$use",
          "$with");

  private static final String RECORDS = "$records";
  private static final Template NOTHING = new Template.Constant(NullValue.NULL);

  private final MapCompilation compilation;
  private final String file;
  private final boolean omitNulls;
  private final List<String> usedBy;

  /** What becomes of the leaf {@code $records} at some place. */
  enum RecordsLeaf {
    /** It is outside a document. */
    REFUSED,
    STREAMED,
    /** It is streamed here, among the items of a document that is a list, but not inside one. */
    STREAMED_HERE,
    IN_MEMORY
  }

  /**
   * Where a template stands.
   *
   * @param target the path of the output's field; empty at the top
   * @param ofGroup whether what it gives are the records of a group
   */
  record Site(NameScope scope, String target, RecordsLeaf records, boolean ofGroup) {
    Site seeing(NameScope newScope) {
      return new Site(newScope, target, records, ofGroup);
    }

    Site inside(String field) {
      return new Site(
          scope,
          target.isEmpty() || field.isEmpty() ? target + field : target + "." + field,
          records == RecordsLeaf.STREAMED_HERE ? RecordsLeaf.IN_MEMORY : records,
          false);
    }
  }

  /** The names of a {@code $let}, and the site that sees them. */
  private record Names(Template.Definitions definitions, Site site) {}

  /**
   * A compiler for one file.
   *
   * @param usedBy the files that lead to this one through {@code $use}
   */
  TemplateCompiler(
      MapCompilation compilation, String file, boolean omitNulls, List<String> usedBy) {
    this.compilation = compilation;
    this.file = file;
    this.omitNulls = omitNulls;
    this.usedBy = usedBy;
  }

  Template template(MapNode node, Site site) {
    if (node instanceof MapNode.Leaf leaf) {
      return attempt(leaf, () -> leaf(leaf, site)).orElse(NOTHING);
    }
    if (node instanceof MapNode.Sequence list) {
      Site inner = site.inside("");
      return new Template.Listed(list.items().stream().map(item -> template(item, inner)).toList());
    }
    return mapping(((MapNode.Mapping) node).members(), site);
  }

  private <T> Optional<T> attempt(MapNode node, Supplier<T> work) {
    return compilation.attempt(file, node, work);
  }

  private void mistake(MapNode node, String reason) {
    compilation.note(new UsageException(reason).at(file, node.line()));
  }

  private Template leaf(MapNode.Leaf leaf, Site site) {
    if (leaf.text().startsWith("=")) {
      return new Template.Computed(formula(leaf, site));
    }
    if (leaf.text().equals(RECORDS)) {
      compilation.noteRecordsPlace();
      return switch (site.records()) {
        case REFUSED -> throw new UsageException("$records can stand only in the document");
        case STREAMED, STREAMED_HERE -> new Template.RecordsPlace();
        case IN_MEMORY -> leaf(new MapNode.Leaf("= records", true, leaf.line()), site);
      };
    }
    if (leaf.plain() && leaf.text().startsWith("$") && site.records() != RecordsLeaf.REFUSED) {
      String suggestion = Messages.suggestion(leaf.text(), List.of(RECORDS));
      if (!suggestion.isEmpty()) {
        throw new UsageException("unknown leaf " + Messages.quote(leaf.text()) + suggestion);
      }
    }
    String text = compilation.withSettings(leaf.text());
    return new Template.Constant(leaf.plain() ? MapYaml.typed(text) : TextValue.of(text));
  }

  /** The text of an expression. A directive's needs no {@code =}, and may have one. */
  private String expression(MapNode node) {
    if (!(node instanceof MapNode.Leaf leaf)) {
      throw new UsageException(
          "an expression must stand here (put it in quotes if it starts with [)");
    }
    return compilation.withSettings(leaf.text().replaceFirst("^=", "").strip());
  }

  private PlacedFormula formula(MapNode node, Site site) {
    return placed(Formula.compile(expression(node), site.scope()), node, site);
  }

  private @Nullable PlacedFormula formulaIfAny(@Nullable MapNode node, Site site) {
    return node == null ? null : attempt(node, () -> formula(node, site)).orElse(null);
  }

  private PlacedFormula placed(Formula formula, MapNode node, Site site) {
    return compilation.add(new PlacedFormula(formula, file, node.line(), site.target()));
  }

  private Template mapping(Map<String, MapNode> members, Site site) {
    checkDirectives(members);
    MapNode each = members.get("$each");
    if (each != null) {
      PlacedFormula when = formulaIfAny(members.get("$when"), site);
      checkIsOutsideLoop(when, each);
      Template list = each(each, members, site);
      return when == null ? list : new Template.Guarded(Template.Definitions.NONE, when, list);
    }
    Names names = names(members.get("$let"), site);
    PlacedFormula when = formulaIfAny(members.get("$when"), names.site());
    Template body = body(members, names.site());
    return when == null && names.definitions().slots().isEmpty()
        ? body
        : new Template.Guarded(names.definitions(), when, body);
  }

  /** In a {@code $when}, the item's name would be taken for a field, and so would be null. */
  private void checkIsOutsideLoop(@Nullable PlacedFormula when, MapNode each) {
    if (when != null && each instanceof MapNode.Leaf leaf) {
      String item = leaf.text().strip().split("\\s", 2)[0];
      if (when.formula().fields().stream().anyMatch(path -> (path + ".").startsWith(item + "."))) {
        compilation.note(
            when.mistake(
                "$when decides on the whole list, and so does not see " + item + " (use $where)"));
      }
    }
  }

  private void checkDirectives(Map<String, MapNode> members) {
    members.forEach(
        (key, node) -> {
          if (isDirective(key) && !DIRECTIVES.contains(key)) {
            String unknown = UsageException.unknown("directive", key, DIRECTIVES).reason();
            mistake(node, unknown + " (write $" + key + " for a field of that name)");
          }
          List<String> needed =
              switch (key) {
                case "$where", "$orderBy" -> List.of("$each");
                case "$except" -> List.of("$copy", "$use");
                case "$with" -> List.of("$use");
                default -> List.of(key);
              };
          if (needed.stream().noneMatch(members::containsKey)) {
            mistake(node, key + " needs " + needed.get(0) + " beside it");
          }
          if (members.containsKey("$value") && givesFields(key)) {
            mistake(
                node, "$value stands in place of fields, so " + key + " cannot stand beside it");
          }
        });
  }

  private static boolean isDirective(String key) {
    return key.startsWith("$") && !key.startsWith("$$");
  }

  private static boolean givesFields(String key) {
    return !isDirective(key) || key.equals("$copy") || key.equals("$use");
  }

  private Template each(MapNode each, Map<String, MapNode> members, Site site) {
    Formula.Iteration loop =
        attempt(each, () -> Formula.iteration(expression(each), site.scope()))
            .orElseGet(() -> guessedLoop(each, site));
    NameScope.Variable item = site.scope().withItemOf(loop.variable(), loop.list());
    Site inner = new Site(item.scope(), site.target(), site.inside("").records(), false);
    Names names = names(members.get("$let"), inner);
    return new EachTemplate(
        placed(loop.list(), each, site),
        item.slot(),
        names.definitions(),
        formulaIfAny(members.get("$where"), names.site()),
        order(members.get("$orderBy"), names.site()),
        body(members, names.site()),
        site.ofGroup());
  }

  /** After a mistake, keeps the item's name in scope so that its uses are no further mistakes. */
  private static Formula.Iteration guessedLoop(MapNode each, Site site) {
    String name = each instanceof MapNode.Leaf leaf ? leaf.text().strip().split("\\s", 2)[0] : "";
    return new Formula.Iteration(name, Formula.compile("NULL", site.scope()));
  }

  private List<EachTemplate.OrderKey> order(@Nullable MapNode node, Site site) {
    List<EachTemplate.OrderKey> keys = new ArrayList<>();
    List<MapNode> parts =
        node instanceof MapNode.Sequence list ? list.items() : Stream.ofNullable(node).toList();
    for (MapNode part : parts) {
      for (Formula.Ordering ordering :
          attempt(part, () -> Formula.order(expression(part), site.scope())).orElse(List.of())) {
        keys.add(
            new EachTemplate.OrderKey(placed(ordering.key(), part, site), ordering.descending()));
      }
    }
    return keys;
  }

  private Names names(@Nullable MapNode let, Site site) {
    if (!(let instanceof MapNode.Mapping mapping)) {
      if (let != null) {
        mistake(let, "$let takes names, each with its value");
      }
      return new Names(Template.Definitions.NONE, site);
    }
    List<Integer> slots = new ArrayList<>();
    List<Function<Evaluation, Value>> values = new ArrayList<>();
    NameScope scope = site.scope();
    RecordsLeaf records =
        site.records() == RecordsLeaf.REFUSED ? RecordsLeaf.REFUSED : RecordsLeaf.IN_MEMORY;
    for (Map.Entry<String, MapNode> name : mapping.members().entrySet()) {
      Template value = template(name.getValue(), new Site(scope, name.getKey(), records, false));
      Function<Evaluation, Value> definition =
          at -> requireNonNullElse(value.value(at), NullValue.NULL);
      NameScope.Variable variable =
          scope.withDefinition(
              name.getKey(),
              definition,
              value instanceof Template.Computed one ? one.formula().formula() : null);
      slots.add(variable.slot());
      values.add(definition);
      scope = variable.scope();
    }
    return new Names(new Template.Definitions(slots, values), site.seeing(scope));
  }

  private Template body(Map<String, MapNode> members, Site site) {
    MapNode value = members.get("$value");
    if (value != null) {
      return template(value, site);
    }
    Set<String> except = new LinkedHashSet<>();
    MapNode excepted = members.get("$except");
    if (excepted != null) {
      attempt(excepted, () -> MapFile.names("$except", excepted)).ifPresent(except::addAll);
    }
    List<FieldsTemplate.Part> parts = new ArrayList<>();
    members.forEach(
        (key, node) -> {
          if (key.equals("$copy")) {
            attempt(node, () -> copied(node, except, site)).ifPresent(parts::add);
          } else if (key.equals("$use")) {
            Template map =
                attempt(node, () -> used(node, members.get("$with"), site)).orElse(NOTHING);
            String place = Path.of(file).getFileName() + " line " + node.line();
            parts.add(new FieldsTemplate.Used(map, fault -> fault.byRule(place)));
          } else if (!isDirective(key)) {
            parts.add(named(key.startsWith("$") ? key.substring(1) : key, node, site));
          }
        });
    return parts.size() == 1 && except.isEmpty() && parts.get(0) instanceof FieldsTemplate.Used only
        ? only.map()
        : new FieldsTemplate(parts, except, omitNulls);
  }

  private FieldsTemplate.Part named(String name, MapNode node, Site site) {
    if (name.equals(DataRecord.TYPE_FIELD)) {
      compilation.noteType();
    }
    return new FieldsTemplate.Named(name, template(node, site.inside(name)));
  }

  private FieldsTemplate.Part copied(MapNode node, Set<String> except, Site site) {
    PlacedFormula source = formula(node, site);
    if (source.formula().isInput()) {
      except.forEach(field -> compilation.add(new MapCompilation.Exclusion(field, source)));
    }
    return new FieldsTemplate.Copied(source);
  }

  private Template used(MapNode node, @Nullable MapNode with, Site site) {
    if (!(node instanceof MapNode.Leaf name)) {
      throw new UsageException("$use takes the name of a map");
    }
    Path path = MapFolder.file(compilation.folder(), name.text());
    List<String> chain =
        Stream.concat(usedBy.stream(), Stream.of(Path.of(file).getFileName().toString())).toList();
    if (chain.contains(path.getFileName().toString())) {
      throw new UsageException(
          "a map cannot use itself: "
              + String.join(" uses ", chain)
              + " uses "
              + path.getFileName());
    }
    MapFile other = MapFile.parse(path.toString(), MapFolder.text(path), compilation);
    if (other.record() == null || (other.groupBy() != null && with != null)) {
      throw new UsageException(
          "the map " + name.text() + " must have a record, and no groupBy, to be used on a value");
    }
    TemplateCompiler compiler =
        new TemplateCompiler(compilation, other.name(), omitNulls || other.omitNulls(), chain);
    if (with == null) {
      NameScope scope = site.scope().withInputOnly();
      return compiler.template(
          other.record(), new Site(scope, site.target(), RecordsLeaf.REFUSED, site.ofGroup()));
    }
    PlacedFormula value = attempt(with, () -> formula(with, site)).orElse(null);
    if (value == null) {
      return NOTHING;
    }
    NameScope.Variable input = site.scope().withInput(value.formula());
    Site inner = new Site(input.scope(), site.target(), RecordsLeaf.REFUSED, false);
    return new Template.Applied(value, input.slot(), compiler.template(other.record(), inner));
  }
}
