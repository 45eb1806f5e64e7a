package crossdock.transform.expression;

import static java.util.Objects.requireNonNull;

import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.Token;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.transform.FieldPath;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Binds the tree of one expression to fields, operators and functions. */
final class Compilation {
  private final ExpressionParser syntax;
  private final Set<String> fields = new LinkedHashSet<>();
  private final Map<String, Aggregate> aggregates = new LinkedHashMap<>();
  private final Scope scope;
  private final Term term;
  private boolean divides;

  Compilation(String text, Scope scope) {
    this.syntax = new ExpressionParser(text);
    this.scope = scope;
    this.term = bind(syntax.tree());
  }

  private Compilation(ExpressionParser syntax, ASTNode operand) {
    this.syntax = syntax;
    this.scope = Scope.RECORD;
    this.term = bind(operand);
  }

  /** What an expression speaks of. */
  enum Scope {
    RECORD,
    /** Many records, which only aggregates can look into. */
    GROUP
  }

  List<Aggregate> aggregates() {
    return List.copyOf(aggregates.values());
  }

  /** Whether its value may be a quotient, whose decimals need not end. */
  boolean divides() {
    return divides;
  }

  Term term() {
    return term;
  }

  List<String> fields() {
    return List.copyOf(fields);
  }

  private Term bind(ASTNode node) {
    Token token = node.getToken();
    String word = token.getValue().toUpperCase(Locale.ROOT);
    return switch (token.getType()) {
      case NUMBER_LITERAL -> number(token);
      case STRING_LITERAL -> constant(TextValue.of(token.getValue()));
      case VARIABLE_OR_CONSTANT ->
          switch (word) {
            case "TRUE" -> constant(BooleanValue.TRUE);
            case "FALSE" -> constant(BooleanValue.FALSE);
            case "NULL" -> constant(NullValue.NULL);
            default -> field(syntax.name(token));
          };
      case STRUCTURE_SEPARATOR -> member(node);
      case ARRAY_INDEX -> Operators.item(operand(node, 0), operand(node, 1));
      case PREFIX_OPERATOR -> Operators.prefix(word, operand(node, 0));
      case INFIX_OPERATOR -> {
        divides |= word.equals("/");
        yield Operators.infix(word, operand(node, 0), operand(node, 1));
      }
      case FUNCTION -> isAggregate(word, node) ? aggregate(word, node) : call(word, node);
      default -> throw syntax.mistake(token, "this cannot stand here");
    };
  }

  private Term operand(ASTNode node, int index) {
    return bind(node.getParameters().get(index));
  }

  private static Term constant(Value value) {
    return new Term.Constant(value);
  }

  private Term number(Token token) {
    try {
      Fraction number = Fraction.of(new BigDecimal(token.getValue()));
      Value value = number.toValue();
      return new Literal(number, value);
    } catch (NumberFormatException | DataException e) {
      throw syntax.mistake(token, Messages.quote(token.getValue()) + " is not a decimal number");
    }
  }

  private record Literal(Fraction fraction, Value written) implements Term {
    @Override
    public Value value(DataRecord record) {
      return written;
    }

    @Override
    public Fraction number(DataRecord record) {
      return fraction;
    }
  }

  private Term field(String name) {
    fields.add(name);
    return new Term.OfField(new FieldPath(name));
  }

  private Term member(ASTNode node) {
    String path = pathOf(node);
    if (path != null) {
      return field(path);
    }
    Term outer = operand(node, 0);
    FieldPath inner = new FieldPath(syntax.name(node.getParameters().get(1).getToken()));
    return record ->
        outer.value(record) instanceof DataRecord nested ? inner.valueIn(nested) : NullValue.NULL;
  }

  /** The dotted name that a node spells, or null if it is more than names and dots. */
  private @Nullable String pathOf(ASTNode node) {
    if (node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT) {
      return syntax.name(node.getToken());
    }
    if (node.getToken().getType() != Token.TokenType.STRUCTURE_SEPARATOR) {
      return null;
    }
    String outer = pathOf(node.getParameters().get(0));
    return outer == null ? null : outer + "." + syntax.name(node.getParameters().get(1).getToken());
  }

  /** MIN and MAX of several arguments are the plain functions, as in SQLite. */
  private boolean isAggregate(String name, ASTNode node) {
    return scope == Scope.GROUP
        && Aggregate.NAMES.contains(name)
        && (node.getParameters().size() < 2 || !name.matches("MIN|MAX"));
  }

  private Term aggregate(String name, ASTNode node) {
    Aggregate.Method method = Aggregate.Method.valueOf(name);
    int given = node.getParameters().size();
    if (given > 1 || (given == 0 && method != Aggregate.Method.COUNT)) {
      throw syntax.mistake(node.getToken(), "write it as " + name + "(value)");
    }
    Formula operand =
        given == 0 ? null : new Formula(new Compilation(syntax, node.getParameters().get(0)));
    String key = spelling(node);
    aggregates.putIfAbsent(key, new Aggregate(key, method, operand));
    divides |= method == Aggregate.Method.MEAN;
    return record -> requireNonNull(record.value(key));
  }

  /** The same for two nodes only if they compute the same. */
  private String spelling(ASTNode node) {
    Token token = node.getToken();
    String word =
        token.getType() == Token.TokenType.VARIABLE_OR_CONSTANT
            ? syntax.name(token)
            : token.getValue();
    return node.getParameters().stream()
        .map(this::spelling)
        .collect(Collectors.joining(",", token.getType() + ":" + word.length() + word + "(", ")"));
  }

  private Term call(String name, ASTNode node) {
    Functions.Definition function = Functions.ALL.get(name);
    if (function == null) {
      Set<String> known = new LinkedHashSet<>(scope == Scope.GROUP ? Aggregate.NAMES : List.of());
      known.addAll(Functions.ALL.keySet());
      throw syntax.mistake(
          node.getToken(),
          UsageException.unknown("function", node.getToken().getValue(), known).reason());
    }
    List<Term> arguments = node.getParameters().stream().map(this::bind).toList();
    if (arguments.size() < function.fewest() || arguments.size() > function.most()) {
      throw syntax.mistake(node.getToken(), "write it as " + name + function.usage());
    }
    return function.binding().apply(arguments);
  }
}
