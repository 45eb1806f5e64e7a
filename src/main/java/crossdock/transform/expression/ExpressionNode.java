package crossdock.transform.expression;

import crossdock.record.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of an expression as it was written. */
sealed interface ExpressionNode {
  /** Text, true, false or null. */
  record Literal(Value value) implements ExpressionNode {}

  record Digits(Fraction number) implements ExpressionNode {}

  /** Names between dots, of which the first is a field or a variable. */
  record Names(List<String> parts, int start) implements ExpressionNode {}

  /** The input record, written as a dot. */
  record WholeInput(int start) implements ExpressionNode {}

  /**
   * A path into the value of something other than a name.
   *
   * @param text all of it, as it was written
   */
  record Member(ExpressionNode outer, String path, String text) implements ExpressionNode {}

  record Index(ExpressionNode list, ExpressionNode index) implements ExpressionNode {}

  record Prefix(String sign, ExpressionNode operand) implements ExpressionNode {}

  record Infix(String sign, ExpressionNode left, ExpressionNode right) implements ExpressionNode {}

  /**
   * A call of a function.
   *
   * @param text all of it, as it was written
   */
  record Call(String name, List<ExpressionNode> arguments, int start, String text)
      implements ExpressionNode {}

  /** Items between square brackets. */
  record Items(List<ExpressionNode> items) implements ExpressionNode {}

  /** {@code item for x in list if test}, with one or more {@code for}. */
  record Comprehension(ExpressionNode item, List<Loop> loops) implements ExpressionNode {}

  /** {@code x in list}, and any test. */
  record Loop(String variable, ExpressionNode list, @Nullable ExpressionNode test) {}
}
