package crossdock.transform.expression;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.util.List;

/**
 * A compiled expression. It sees one record and nothing else, and any number of threads may share
 * it.
 */
public final class Formula {
  private final Term term;
  private final List<String> fields;

  private Formula(Term term, List<String> fields) {
    this.term = term;
    this.fields = fields;
  }

  /** Throws a {@link UsageException} that says where the expression is wrong. */
  public static Formula compile(String text) {
    Compilation compilation = new Compilation(text);
    return new Formula(compilation.term(), compilation.fields());
  }

  /** The fields that it reads. */
  public List<String> fields() {
    return fields;
  }

  /** Throws a {@link DataException} if the record's values do not suit the expression. */
  public Value value(DataRecord record) {
    return term.value(record);
  }

  /** Whether the expression is true. Null is not. */
  public boolean holds(DataRecord record) {
    return term.holds(record);
  }
}
