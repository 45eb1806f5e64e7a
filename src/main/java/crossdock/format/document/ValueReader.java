package crossdock.format.document;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.Tokens.Token;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Builds values from tokens, within the limits. */
final class ValueReader {
  private static final Shape NO_FIELDS = Shape.of();

  private final Tokens tokens;
  private final Limits limits;
  private final RecordGauge gauge;
  private final long mostCopies;
  private final Shapes shapes = new Shapes();

  /** The last shape at each depth. Names that follow it need no check for repeats. */
  private final List<Shape> expected = new ArrayList<>();

  private long copiesBefore;

  ValueReader(Tokens tokens, Limits limits) {
    this.tokens = tokens;
    this.limits = limits;
    this.gauge = new RecordGauge(limits);
    this.mostCopies = limits.of(Limit.ALIAS_EXPANSION);
  }

  /** The whole value that starts with the current token. */
  Value read(Token first) throws IOException {
    gauge.startRecord();
    copiesBefore = tokens.copies();
    try {
      return read(first, 1);
    } catch (DataException e) {
      throw e.at(tokens.start());
    }
  }

  private Value read(Token token, int depth) throws IOException {
    if (tokens.copies() - copiesBefore > mostCopies) {
      throw limits.exceeded(Limit.ALIAS_EXPANSION);
    }
    if (token == Token.START_OBJECT) {
      return readObject(depth);
    }
    if (token == Token.START_LIST) {
      return readList(depth);
    }
    Value value = tokens.value();
    gauge.addValue(value);
    return value;
  }

  private ListValue readList(int depth) throws IOException {
    gauge.addList(depth);
    List<Value> items = new ArrayList<>();
    for (Token token = tokens.next(); token != Token.END; token = tokens.next()) {
      items.add(read(token, depth + 1));
    }
    return new ListValue(items);
  }

  private DataRecord readObject(int depth) throws IOException {
    gauge.addRecord(depth);
    while (expected.size() <= depth) {
      expected.add(NO_FIELDS);
    }
    Shape shape = expected.get(depth);
    List<Value> values = new ArrayList<>(Math.min(shape.size(), 32));
    Set<String> otherNames = null;
    while (tokens.next() != Token.END) {
      String name = tokens.name();
      int index = values.size();
      gauge.addField(name, index + 1);
      if (otherNames == null && (index == shape.size() || !name.equals(shape.name(index)))) {
        otherNames = new LinkedHashSet<>(shape.names().subList(0, index));
      }
      if (otherNames != null && !otherNames.add(name)) {
        throw Tokens.repeatedKey(name);
      }
      values.add(read(tokens.next(), depth + 1));
    }
    if (otherNames != null) {
      shape = shapes.of(List.copyOf(otherNames));
    } else if (values.size() < shape.size()) {
      shape = shapes.of(shape.names().subList(0, values.size()));
    }
    expected.set(depth, shape);
    return DataRecord.of(shape, values);
  }
}
