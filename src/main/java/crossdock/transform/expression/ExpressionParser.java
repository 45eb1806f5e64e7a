package crossdock.transform.expression;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.config.OperatorDictionaryIfc;
import com.ezylang.evalex.functions.FunctionIfc;
import com.ezylang.evalex.functions.basic.CoalesceFunction;
import com.ezylang.evalex.operators.booleans.InfixAndOperator;
import com.ezylang.evalex.operators.booleans.InfixOrOperator;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of an expression, parsed by EvalEx, with names in backticks added to its grammar. */
final class ExpressionParser {
  private static final Pattern QUOTED =
      Pattern.compile("(?s)\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|`([^`]++)`");
  private static final ExpressionConfiguration GRAMMAR = grammar();

  private final String text;
  private final Map<Integer, String> quotedNames = new HashMap<>();

  ExpressionParser(String text) {
    this.text = text;
  }

  private static ExpressionConfiguration grammar() {
    OperatorDictionaryIfc operators =
        ExpressionConfiguration.defaultConfiguration().getOperatorDictionary();
    operators.addOperator("AND", new InfixAndOperator());
    operators.addOperator("OR", new InfixOrOperator());
    return ExpressionConfiguration.builder()
        .operatorDictionary(operators)
        .functionDictionary(new AnyFunction())
        .implicitMultiplicationAllowed(false)
        .singleQuoteStringLiteralsAllowed(true)
        .build();
  }

  /** Lets any call parse, so that its name and arguments are checked in one place afterwards. */
  private static final class AnyFunction implements FunctionDictionaryIfc {
    private final FunctionIfc anyArguments = new CoalesceFunction();

    @Override
    public void addFunction(String name, FunctionIfc function) {
      throw new UnsupportedOperationException(name);
    }

    @Override
    public FunctionIfc getFunction(String name) {
      return anyArguments;
    }
  }

  ASTNode tree() {
    // A name in backticks becomes a plain one of the same length, so that positions stay true.
    StringBuilder plain = new StringBuilder(text);
    for (Matcher quoted = QUOTED.matcher(text); quoted.find(); ) {
      if (quoted.group(1) != null) {
        quotedNames.put(quoted.start() + 1, quoted.group(1));
        plain.replace(quoted.start(), quoted.end(), "_".repeat(quoted.group().length()));
      }
    }
    try {
      return new Expression(plain.toString(), GRAMMAR).getAbstractSyntaxTree();
    } catch (ParseException e) {
      String cause = String.valueOf(e.getMessage());
      throw mistake(
          e.getStartPosition(),
          Character.toLowerCase(cause.charAt(0))
              + cause.substring(1)
              + " (text stands in quotes, and a field name with spaces or signs in `backticks`)");
    } catch (NoSuchElementException | IndexOutOfBoundsException e) {
      throw mistake(0, "it is not complete");
    }
  }

  /** The field that a token names. */
  String name(Token token) {
    if (token.getType() != Token.TokenType.VARIABLE_OR_CONSTANT) {
      throw mistake(token, "only a field's name can follow a dot");
    }
    return quotedNames.getOrDefault(token.getStartPosition(), token.getValue());
  }

  UsageException mistake(Token token, String cause) {
    return mistake(token.getStartPosition(), cause);
  }

  private UsageException mistake(int position, String cause) {
    String place = position > 0 ? " at character " + position : "";
    return new UsageException(
        "the expression " + Messages.quote(text) + " is wrong" + place + ": " + cause);
  }
}
