package crossdock.transform.expression;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One figure that is worked out over many records. Null and empty values play no part in it.
 *
 * @param key the same for aggregates that compute the same
 * @param operand null to count the records themselves
 */
public record Aggregate(String key, Method method, @Nullable Formula operand) {
  static final List<String> NAMES = Stream.of(Method.values()).map(Method::name).toList();

  /** How the values are put together. */
  public enum Method {
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX
  }

  /** The fields that it reads. */
  public List<String> fields() {
    return operand == null ? List.of() : operand.fields();
  }
}
