package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compiled expression. It sees one record and nothing else, and any number of threads may share
 * it.
 */
public final class Formula {
  private final Term term;
  private final List<String> fields;

  Formula(Compilation compilation) {
    this.term = compilation.term();
    this.fields = compilation.fields();
  }

  /** Throws a {@link UsageException} that says where the expression is wrong. */
  public static Formula compile(String text) {
    return new Formula(new Compilation(text, Compilation.Scope.RECORD));
  }

  /** The fields that it reads. */
  public List<String> fields() {
    return fields;
  }

  /** Throws a {@link DataException} if the record's values do not suit the expression. */
  public Value value(DataRecord record) {
    return term.value(record);
  }

  /**
   * The value as a number, or null if it is null or empty.
   *
   * @throws DataException if it is anything else
   */
  public @Nullable BigDecimal number(DataRecord record) {
    Fraction number = term.number(record);
    return number == null ? null : number.exact();
  }

  /** Whether the expression is true. Null is not. */
  public boolean holds(DataRecord record) {
    return term.holds(record);
  }
}
