package crossdock.routes.cases;

import static java.util.Objects.requireNonNull;

import crossdock.convert.TypeField;
import crossdock.format.document.JsonValues;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Compares two streams of records in order, and describes where they differ. */
final class RecordDifferences {
  private static final int MOST_SHOWN = 10;
  private static final Set<Kind> WRITTEN_BARE =
      Set.of(Kind.BOOLEAN, Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT);

  private final ComparedRecords expected;
  private final RecordReader rest;
  private final List<String> lines = new ArrayList<>();
  private long number;
  private long differing;

  /** {@code rest} is a pass over {@link #shown} of {@code expected}, which the caller closes. */
  private RecordDifferences(ComparedRecords expected, RecordReader rest) {
    this.expected = expected;
    this.rest = rest;
  }

  /**
   * The lines that say how the records of several messages, taken together, are not as expected.
   */
  static List<String> between(ComparedRecords expected, List<ComparedRecords> messages)
      throws IOException {
    try (RecordReader rest = shown(expected).open()) {
      RecordDifferences differences = new RecordDifferences(expected, rest);
      for (ComparedRecords message : messages) {
        shown(message).forEach(record -> differences.next(record, message.keeps()));
      }
      return differences.end();
    }
  }

  private static RecordSource shown(ComparedRecords table) throws IOException {
    return TypeField.lowerIfTyped(table.records());
  }

  private void next(DataRecord actual, Set<Kind> keeps) throws IOException {
    number++;
    DataRecord wanted = rest.next();
    if (wanted == null) {
      note(List.of("record " + number + " was not expected: " + spelled(actual)));
      return;
    }
    List<String> fields = new ArrayList<>();
    compareFields("", wanted, actual, keeps, fields);
    note(fields.stream().map(field -> "record " + number + ", field " + field).toList());
  }

  private List<String> end() throws IOException {
    for (DataRecord wanted = rest.next(); wanted != null; wanted = rest.next()) {
      number++;
      note(List.of("record " + number + " is missing: " + spelled(wanted)));
    }
    if (differing > MOST_SHOWN) {
      lines.add("and " + Messages.count(differing - MOST_SHOWN, "more differing record"));
    }
    return lines;
  }

  private void note(List<String> ofRecord) {
    if (!ofRecord.isEmpty() && ++differing <= MOST_SHOWN) {
      lines.addAll(ofRecord);
    }
  }

  private void compareFields(
      String prefix, DataRecord wanted, DataRecord actual, Set<Kind> keeps, List<String> found) {
    List<String> others =
        actual.shape().names().stream().filter(name -> wanted.value(name) == null).toList();
    for (int i = 0; i < wanted.size(); i++) {
      String name = wanted.name(i);
      Value value = actual.value(name);
      if (value == null) {
        found.add(
            prefix
                + name
                + ": expected "
                + spelled(wanted.value(i))
                + ", but there is no such field"
                + Messages.suggestion(name, others));
      } else {
        compare(prefix + name, wanted.value(i), value, keeps, found);
      }
    }
    for (String name : others) {
      found.add(
          prefix + name + ": not expected, but got " + spelled(requireNonNull(actual.value(name))));
    }
  }

  private void compare(
      String path, Value wanted, Value actual, Set<Kind> keeps, List<String> found) {
    if (wanted instanceof DataRecord one && actual instanceof DataRecord other) {
      compareFields(path + ".", one, other, keeps, found);
    } else if (wanted instanceof ListValue one
        && actual instanceof ListValue other
        && one.items().size() == other.items().size()) {
      for (int i = 0; i < one.items().size(); i++) {
        compare(path + "[" + i + "]", one.items().get(i), other.items().get(i), keeps, found);
      }
    } else if (!standsFor(wanted, expected.keeps(), actual) && !standsFor(actual, keeps, wanted)) {
      found.add(path + ": expected " + spelled(wanted) + ", got " + spelled(actual));
    }
  }

  /**
   * Whether a value that was read back from a format equals the expected one as that format holds
   * it. Digits must match exactly, and a number differs from text if the format can tell them
   * apart.
   */
  private static boolean standsFor(Value value, Set<Kind> keeps, Value other) {
    if (other instanceof NullValue) {
      return value instanceof NullValue
          || (!keeps.contains(Kind.NULL) && TextValue.EMPTY.equals(value));
    }
    return value instanceof Scalar one
        && other instanceof Scalar two
        && one.text().equals(two.text())
        && (WRITTEN_BARE.contains(one.kind()) == WRITTEN_BARE.contains(two.kind())
            || (one instanceof TextValue && !keeps.contains(two.kind())));
  }

  /** A value as a case would write it. */
  private static String spelled(Value value) {
    if (value instanceof DataRecord record) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      for (int i = 0; i < record.size(); i++) {
        String name = record.name(i);
        fields.add(
            (name.matches("\\w+") ? name : spelled(TextValue.of(name)))
                + ": "
                + spelled(record.value(i)));
      }
      return fields.toString();
    }
    if (value instanceof ListValue list) {
      return list.items().stream()
          .map(RecordDifferences::spelled)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Scalar scalar) {
      return WRITTEN_BARE.contains(scalar.kind())
          ? scalar.text()
          : JsonValues.toText(TextValue.of(scalar.text()));
    }
    return "null";
  }
}
