package crossdock.transform.expression;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Makes a tree of an expression's text. The words {@code and}, {@code or}, {@code for}, {@code in}
 * and {@code if} are keywords only where no value can stand, so a field may have any of those
 * names.
 */
final class ExpressionParser {
  /** The operators, from the loosest to the tightest. A sign before a value is tighter still. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||", "or"),
          List.of("&&", "and"),
          List.of("==", "=", "!=", "<>"),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"),
          List.of("^"));

  private static final int DEEPEST = 200;

  private final ExpressionTokens tokens;
  private int depth;

  ExpressionParser(String text) {
    this.tokens = new ExpressionTokens(text);
  }

  /** A part of an order: what to sort by, and in which direction. */
  record Sorting(ExpressionNode key, boolean descending) {}

  /** The text as one expression. */
  ExpressionNode expression() {
    skipCommas();
    ExpressionNode node = operation(0);
    skipCommas();
    return ended(node);
  }

  /** Returns whether there was any. Spare commas have always been passed over. */
  private boolean skipCommas() {
    boolean any = false;
    while (tokens.skip(",")) {
      any = true;
    }
    return any;
  }

  /** The text as {@code x in list}. */
  ExpressionNode.Loop loop() {
    return ended(new ExpressionNode.Loop(variable(), operation(0), null));
  }

  /** The text as {@code a, -b}. */
  List<Sorting> order() {
    List<Sorting> order = new ArrayList<>();
    do {
      boolean descending = tokens.skip("-");
      order.add(new Sorting(operation(0), descending));
    } while (tokens.skip(","));
    return ended(order);
  }

  UsageException mistake(int index, String cause) {
    return tokens.mistake(index, cause);
  }

  private <T> T ended(T result) {
    if (tokens.peek().is("for")) {
      throw mistake(tokens.peek().start(), "a for stands in a function's brackets, or inside [ ]");
    }
    if (tokens.peek().type() != ExpressionTokens.Type.END) {
      throw tokens.expected("an operator");
    }
    return result;
  }

  /** Takes the operators of a level and of all that are tighter. */
  private ExpressionNode operation(int loosest) {
    if (++depth > DEEPEST) {
      throw mistake(tokens.peek().start(), "it is nested too deeply");
    }
    ExpressionNode left = signed();
    for (int level = levelOfNext(); level >= loosest; level = levelOfNext()) {
      String sign = tokens.take().text().toUpperCase(Locale.ROOT);
      left = new ExpressionNode.Infix(sign, left, operation(sign.equals("^") ? level : level + 1));
    }
    depth--;
    return left;
  }

  private int levelOfNext() {
    int level = LEVELS.size() - 1;
    while (level >= 0 && LEVELS.get(level).stream().noneMatch(tokens.peek()::is)) {
      level--;
    }
    return level;
  }

  private ExpressionNode signed() {
    if (Stream.of("-", "+", "!").anyMatch(tokens.peek()::is)) {
      return new ExpressionNode.Prefix(tokens.take().text(), operation(LEVELS.size()));
    }
    int start = tokens.peek().start();
    ExpressionNode node = primary();
    while (tokens.peek().is(".") || tokens.peek().is("[")) {
      if (tokens.take().is(".")) {
        node = member(node, start);
      } else {
        node = new ExpressionNode.Index(node, operation(0));
        close("]");
      }
    }
    return node;
  }

  private ExpressionNode member(ExpressionNode outer, int start) {
    if (!tokens.peek().isName()) {
      throw tokens.expected("a field's name");
    }
    String name = tokens.take().text();
    if (outer instanceof ExpressionNode.Names names) {
      return new ExpressionNode.Names(
          Stream.concat(names.parts().stream(), Stream.of(name)).toList(), names.start());
    }
    return outer instanceof ExpressionNode.Member member
        ? new ExpressionNode.Member(
            member.outer(), member.path() + "." + name, tokens.textFrom(start))
        : new ExpressionNode.Member(outer, name, tokens.textFrom(start));
  }

  private ExpressionNode primary() {
    ExpressionTokens.Token token = tokens.peek();
    if (token.isName()) {
      return named(tokens.take());
    }
    if (token.type() == ExpressionTokens.Type.TEXT) {
      return new ExpressionNode.Literal(TextValue.of(tokens.take().text()));
    }
    if (token.type() == ExpressionTokens.Type.NUMBER) {
      return number(tokens.take());
    }
    if (tokens.skip(".")) {
      return new ExpressionNode.WholeInput(token.start());
    }
    if (tokens.skip("[")) {
      List<ExpressionNode> items = listed("]");
      return items.size() == 1 && items.get(0) instanceof ExpressionNode.Comprehension list
          ? list
          : new ExpressionNode.Items(items);
    }
    if (!tokens.skip("(")) {
      throw tokens.expected("a value");
    }
    ExpressionNode inner = operation(0);
    close(")");
    return inner;
  }

  private ExpressionNode number(ExpressionTokens.Token token) {
    try {
      return new ExpressionNode.Digits(Fraction.of(new BigDecimal(token.text())));
    } catch (NumberFormatException | DataException e) {
      throw mistake(token.start(), Messages.quote(token.text()) + " is not a decimal number");
    }
  }

  private ExpressionNode named(ExpressionTokens.Token name) {
    if (name.type() == ExpressionTokens.Type.NAME && tokens.skip("(")) {
      List<ExpressionNode> arguments = listed(")");
      return new ExpressionNode.Call(
          name.text(), arguments, name.start(), tokens.textFrom(name.start()));
    }
    if (Stream.of("true", "false", "null").anyMatch(name::is) && !tokens.peek().is(".")) {
      return new ExpressionNode.Literal(
          name.is("null") ? NullValue.NULL : BooleanValue.of(name.is("true")));
    }
    return new ExpressionNode.Names(List.of(name.text()), name.start());
  }

  /** Expressions and comprehensions between commas, up to a closing bracket. */
  private List<ExpressionNode> listed(String closing) {
    List<ExpressionNode> items = new ArrayList<>();
    while (!tokens.peek().is(closing)) {
      ExpressionNode item = operation(0);
      List<ExpressionNode.Loop> loops = new ArrayList<>();
      while (tokens.skip("for")) {
        loops.add(
            new ExpressionNode.Loop(
                variable(), operation(0), tokens.skip("if") ? operation(0) : null));
      }
      items.add(loops.isEmpty() ? item : new ExpressionNode.Comprehension(item, loops));
      if (!skipCommas()) {
        break;
      }
    }
    close(closing);
    return items;
  }

  /** Takes {@code x in}. */
  private String variable() {
    if (!tokens.peek().isName()) {
      throw tokens.expected("a name for each item, as in x in list,");
    }
    String name = tokens.take().text();
    if (!tokens.skip("in")) {
      throw tokens.expected("the word in, as in x in list,");
    }
    return name;
  }

  private void close(String bracket) {
    if (!tokens.skip(bracket)) {
      throw tokens.expected(Messages.quote(bracket));
    }
  }
}
