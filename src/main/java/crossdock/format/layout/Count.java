package crossdock.format.layout;

import crossdock.record.DataException;
import crossdock.record.IntegerValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field that says how many records of some types there are. In a type that is declared before
 * them it counts those that follow; in any other, those since the last record of its own type.
 */
final class Count {
  private final RecordLayout owner;
  private final Field field;
  private final int index;
  private final List<String> counted;
  private final boolean leads;
  private long records;
  private long seen;
  private long promisedIn;
  private boolean met;
  private @Nullable Value promised;
  private Position promisedAt = Position.UNKNOWN;

  Count(FileLayout layout, RecordLayout owner, Field field) {
    this.owner = owner;
    this.field = field;
    index = owner.schema().shape().indexOf(field.name());
    List<String> known = layout.types().stream().map(type -> type.schema().name()).toList();
    Descriptor given = field.descriptor().require("counts");
    counted = given.oneOrMore().stream().map(Descriptor::text).toList();
    for (String type : counted) {
      if (owner.type() == null || !known.contains(type)) {
        throw given.locate(
            UsageException.unknown("record type", type, owner.type() == null ? List.of() : known));
      }
    }
    if (field.type() != FieldType.INTEGER) {
      throw given.mistake("a field that counts needs type: integer");
    }
    int own = layout.types().indexOf(owner);
    leads = counted.stream().allMatch(type -> known.indexOf(type) >= own);
  }

  boolean isIn(RecordLayout type) {
    return owner.equals(type);
  }

  /** Notes the next record's type, before its values are known. */
  void note(RecordLayout type) {
    records++;
    if (leads && isIn(type)) {
      keepPromise();
      seen = 0;
    }
    if (counted.contains(type.type())) {
      seen++;
    }
  }

  /** Gives the count to a record of its type that has none, where it can be known. */
  void fill(Value[] values, RecordSource all) throws IOException {
    if (values[index] != NullValue.NULL && !values[index].equals(TextValue.EMPTY)) {
      return;
    }
    if (!leads) {
      values[index] = IntegerValue.of(seen);
    } else if (owner.place() == RecordLayout.Place.FIRST) {
      long[] total = {0};
      all.forEach(
          record -> total[0] += record.type() != null && counted.contains(record.type()) ? 1 : 0);
      values[index] = IntegerValue.of(total[0]);
    }
  }

  /** Takes the values of a record of its type. */
  void check(Value[] values, Position position) {
    met = true;
    promised = values[index];
    promisedAt = position;
    promisedIn = records;
    if (!leads) {
      keepPromise();
      seen = 0;
    }
  }

  private void keepPromise() {
    if (promised == null) {
      return;
    }
    try {
      Value said = field.read(promised);
      if (!said.equals(IntegerValue.of(seen))) {
        throw new DataException(
                "the %s counts %s, but %s %s it"
                    .formatted(
                        owner.type(),
                        said instanceof Scalar number ? number.text() : "nothing",
                        Messages.count(seen, String.join(" or ", counted) + " record"),
                        (leads ? "follow" : "precede") + (seen == 1 ? "s" : "")))
            .advise("records were lost or added, or the count is wrong");
      }
      promised = null;
    } catch (DataException e) {
      throw e.inField(field.name()).inRecord(promisedIn).at(promisedAt);
    }
  }

  /** Notes the end of a file that has records. */
  void finish() {
    keepPromise();
    if (!leads && (!met || seen > 0)) {
      throw Sequence.unended(owner);
    }
    if (!met) {
      throw new DataException("there is no " + owner.type() + " record to count the others");
    }
  }
}
