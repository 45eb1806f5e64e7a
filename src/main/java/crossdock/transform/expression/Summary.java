package crossdock.transform.expression;

import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * An expression whose value people will read. It may speak of many records through {@code COUNT},
 * {@code SUM}, {@code MEAN}, {@code MIN} and {@code MAX}. Any number of threads may share it.
 */
public final class Summary {
  private final SymbolTable symbols;
  private final Term term;
  private final List<String> fields;
  private final List<Aggregate> aggregates;
  private final boolean divides;

  private Summary(String text) {
    ExpressionParser parser = new ExpressionParser(text);
    NameScope scope = Formula.plainScope();
    Compilation compilation = new Compilation(parser, parser.expression(), scope, true);
    symbols = scope.symbols();
    term = compilation.term();
    fields =
        compilation.paths().stream().filter(PathUse::direct).map(PathUse::name).distinct().toList();
    aggregates = compilation.aggregates();
    divides = compilation.divides();
  }

  /** Throws a {@link UsageException} that says where the expression is wrong. */
  public static Summary compile(String text) {
    Summary summary = new Summary(text);
    if (!summary.aggregates.isEmpty() && !summary.fields.isEmpty()) {
      throw new UsageException(
          "the expression %s is about many records, so the field %s has no one value (put it inside SUM, MEAN, MIN or MAX)"
              .formatted(Messages.quote(text), Messages.quote(summary.fields.get(0))));
    }
    return summary;
  }

  /** The fields that it reads, inside its aggregates or not. */
  public List<String> fields() {
    return Stream.concat(
            fields.stream(), aggregates.stream().flatMap(each -> each.fields().stream()))
        .distinct()
        .toList();
  }

  /** None, if it speaks of one record. */
  public List<Aggregate> aggregates() {
    return aggregates;
  }

  /** Whether its value may be a quotient, which is cut at 34 digits if it has no end. */
  public boolean divides() {
    return divides;
  }

  /** Its value for a record, or for one that holds each of its aggregates under that one's key. */
  public Value value(DataRecord record) {
    return term.nearest(new Evaluation(symbols, null).on(record, 0));
  }
}
