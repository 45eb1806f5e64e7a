package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.transform.FieldPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Binds the tree of one expression to names, operators and functions. */
final class Compilation {
  /** The functions that provide for a field's absence. */
  private static final Set<String> TAKE_ABSENCE = Set.of("COALESCE", "IS_EMPTY");

  private final ExpressionParser parser;
  private final List<PathUse> paths = new ArrayList<>();
  private final @Nullable Map<String, Aggregate> aggregates;
  private final Term term;
  private boolean optional;
  private boolean divides;
  private boolean readsList;

  /**
   * Compiles a tree.
   *
   * @param summarises whether it speaks of many records through a report's {@link Aggregate}s
   */
  Compilation(ExpressionParser parser, ExpressionNode tree, NameScope scope, boolean summarises) {
    this.parser = parser;
    this.aggregates = summarises ? new LinkedHashMap<>() : null;
    this.term = bind(tree, scope);
  }

  Term term() {
    return term;
  }

  List<PathUse> paths() {
    return List.copyOf(paths);
  }

  List<Aggregate> aggregates() {
    return aggregates == null ? List.of() : List.copyOf(aggregates.values());
  }

  /** Whether its value may be a quotient, whose decimals need not end. */
  boolean divides() {
    return divides;
  }

  /** Whether it reads {@code rows} or {@code records}. */
  boolean readsList() {
    return readsList;
  }

  private Term bind(ExpressionNode node, NameScope scope) {
    if (node instanceof ExpressionNode.Literal literal) {
      return new Term.Constant(literal.value());
    }
    if (node instanceof ExpressionNode.Digits digits) {
      return new Term.Numeral(digits.number(), digits.number().toValue());
    }
    if (node instanceof ExpressionNode.Names names) {
      return named(names, scope);
    }
    if (node instanceof ExpressionNode.WholeInput dot) {
      return input(scope, ".", dot.start());
    }
    if (node instanceof ExpressionNode.Member member) {
      return path(bind(member.outer(), scope), member.path(), member.text(), false, true, scope);
    }
    if (node instanceof ExpressionNode.Index index) {
      Term list = list(index.list(), scope);
      return new Term.Picked(Operators.item(list, bind(index.index(), scope)), list.origin());
    }
    if (node instanceof ExpressionNode.Prefix prefix) {
      return Operators.prefix(prefix.sign(), bind(prefix.operand(), scope));
    }
    if (node instanceof ExpressionNode.Infix infix) {
      divides |= infix.sign().equals("/");
      return Operators.infix(infix.sign(), bind(infix.left(), scope), bind(infix.right(), scope));
    }
    if (node instanceof ExpressionNode.Items list) {
      return new ListTerms.Written(list.items().stream().map(item -> bind(item, scope)).toList());
    }
    return node instanceof ExpressionNode.Comprehension list
        ? comprehension(list, 0, scope)
        : call((ExpressionNode.Call) node, scope);
  }

  /** Binds what is wanted as a list. A dotted path may then lead through lists on its way. */
  private Term list(ExpressionNode node, NameScope scope) {
    boolean dotted = node instanceof ExpressionNode.Names names && names.parts().size() > 1;
    return optionalIf(dotted, () -> bind(node, scope));
  }

  private <T> T optionalIf(boolean condition, Supplier<T> binding) {
    boolean before = optional;
    optional |= condition;
    T bound = binding.get();
    optional = before;
    return bound;
  }

  private Term named(ExpressionNode.Names names, NameScope scope) {
    List<String> parts = names.parts();
    String written = String.join(".", parts);
    Term variable = scope.variables().get(parts.get(0));
    if (variable == null) {
      Term input = input(scope, parts.get(0), names.start());
      return path(input, written, written, ValueOrigin.INPUT.equals(input.origin()), false, scope);
    }
    readsList |= variable instanceof ListTerms.Spilled;
    if (parts.size() == 1) {
      return variable;
    }
    String rest = String.join(".", parts.subList(1, parts.size()));
    if (!(variable instanceof ListTerms.Spilled)) {
      return path(variable, rest, written, false, false, scope);
    }
    NameScope.Variable item = scope.with("", variable.origin(), null);
    Term record = requireNonNull(item.scope().variables().get(""));
    return new ListTerms.Comprehension(
        item.slot(), variable, null, path(record, rest, written, false, false, scope), true);
  }

  private Term input(NameScope scope, String name, int start) {
    Term input = scope.input();
    if (input == null) {
      String suggestion = Messages.suggestion(name, scope.variables().keySet());
      throw parser.mistake(
          start,
          "a document has no one input record, so %s means nothing here%s"
              .formatted(
                  Messages.quote(name),
                  suggestion.isEmpty()
                      ? " (take a mapped field from records, as in FIRST(records).id)"
                      : suggestion));
    }
    return input;
  }

  private Term path(
      Term outer, String path, String written, boolean direct, boolean mayLack, NameScope scope) {
    ValueOrigin start = outer.origin();
    ValueOrigin origin = start == null ? null : start.then(path);
    String field = origin == null ? written : origin.path();
    String name = origin != null && origin.mapped() ? "records." + field : field;
    paths.add(new PathUse(name, origin, direct, optional || mayLack));
    SymbolTable symbols = scope.symbols();
    return new PathTerm(
        outer, new FieldPath(path), field, symbols.numberOf(name), symbols.isOfMap(), origin);
  }

  private Term comprehension(ExpressionNode.Comprehension node, int depth, NameScope scope) {
    ExpressionNode.Loop loop = node.loops().get(depth);
    Term list = list(loop.list(), scope);
    NameScope.Variable item = scope.with(loop.variable(), list.origin(), null);
    boolean innermost = depth == node.loops().size() - 1;
    return new ListTerms.Comprehension(
        item.slot(),
        list,
        loop.test() == null ? null : bind(loop.test(), item.scope()),
        innermost ? bind(node.item(), item.scope()) : comprehension(node, depth + 1, item.scope()),
        !innermost);
  }

  private Term call(ExpressionNode.Call call, NameScope scope) {
    String name = call.name().toUpperCase(Locale.ROOT);
    if (aggregates != null && isAggregate(name, call.arguments())) {
      return aggregate(name, call, aggregates, scope);
    }
    Functions.Definition function = Functions.ALL.get(name);
    if (function == null) {
      Set<String> known = new LinkedHashSet<>(aggregates != null ? Aggregate.NAMES : List.of());
      known.addAll(Functions.ALL.keySet());
      throw parser.mistake(
          call.start(), UsageException.unknown("function", call.name(), known).reason());
    }
    int given = call.arguments().size();
    if (given < function.fewest() || given > function.most()) {
      throw parser.mistake(call.start(), "write it as " + name + function.usage());
    }
    List<Term> arguments = new ArrayList<>();
    for (ExpressionNode argument : call.arguments()) {
      boolean wantsList = arguments.isEmpty() && function.takesList(given);
      arguments.add(
          optionalIf(
              TAKE_ABSENCE.contains(name),
              () -> wantsList ? list(argument, scope) : bind(argument, scope)));
    }
    divides |= name.equals("AVG");
    try {
      return function.binding().apply(arguments, scope);
    } catch (UsageException e) {
      throw parser.mistake(call.start(), e.reason());
    }
  }

  /** MIN and MAX of several arguments are the plain functions, as in SQLite. */
  private static boolean isAggregate(String name, List<ExpressionNode> arguments) {
    return Aggregate.NAMES.contains(name)
        && (arguments.size() < 2 || !name.matches("MIN|MAX"))
        && arguments.stream().noneMatch(ExpressionNode.Comprehension.class::isInstance);
  }

  private Term aggregate(
      String name, ExpressionNode.Call call, Map<String, Aggregate> all, NameScope scope) {
    Aggregate.Method method = Aggregate.Method.valueOf(name);
    int given = call.arguments().size();
    if (given > 1 || (given == 0 && method != Aggregate.Method.COUNT)) {
      throw parser.mistake(call.start(), "write it as " + name + "(value)");
    }
    Formula operand =
        given == 0 ? null : new Formula(parser, call.arguments().get(0), Formula.plainScope());
    all.putIfAbsent(call.text(), new Aggregate(call.text(), method, operand));
    divides |= method == Aggregate.Method.MEAN;
    Term results = requireNonNull(scope.input());
    return at -> requireNonNull(((DataRecord) results.value(at)).value(call.text()));
  }

  /** Whether a tree may give a list or a record, where the input's fields are neither. */
  static boolean mayNest(ExpressionNode node, NameScope scope) {
    if (node instanceof ExpressionNode.Call call) {
      return switch (call.name().toUpperCase(Locale.ROOT)) {
        case "SPLIT", "DISTINCT", "LOOKUP" -> true;
        case "IF", "SWITCH", "COALESCE", "FIRST", "LAST", "MIN", "MAX" ->
            call.arguments().stream().anyMatch(argument -> mayNest(argument, scope));
        default -> false;
      };
    }
    if (node instanceof ExpressionNode.Names names) {
      Term variable = scope.variables().get(names.parts().get(0));
      Term start = variable != null ? variable : scope.input();
      return start == null
          || start instanceof ListTerms.Spilled
          || !ValueOrigin.INPUT.equals(start.origin())
          || (variable != null && names.parts().size() == 1);
    }
    return !(node instanceof ExpressionNode.Literal
        || node instanceof ExpressionNode.Digits
        || node instanceof ExpressionNode.Prefix
        || node instanceof ExpressionNode.Infix);
  }
}
