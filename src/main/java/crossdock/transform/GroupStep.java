package crossdock.transform;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.schema.FieldType;
import crossdock.schema.Keys;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Joins consecutive records that share some values. */
@AutoService(Step.class)
public final class GroupStep implements Step {
  private static final Option<List<String>> BY =
      Option.names("by", "The fields that a group's records share.").required();
  private static final Option<String> INTO =
      Option.text("into", "The field for the list of their other fields.").orElse("items");
  private static final Option<Integer> MOST =
      Option.count("most", "The most records in a group, which is held in memory.").orElse("50000");

  @Override
  public Description description() {
    return new Description(
        "group",
        "Joins consecutive records with the same values into one with a list.",
        List.of(BY, INTO, MOST));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    if (options.get(BY).contains(options.get(INTO))) {
      throw new UsageException("the option into must not name one of the fields in by");
    }
    return new Group(options.get(BY), options.get(INTO), options.get(MOST));
  }

  private record Group(List<String> needs, String into, int most) implements Operation {
    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.only(needs).with(into, FieldType.ARRAY).withTypesMattering(false);
    }

    @Override
    public boolean nestsRecords() {
      return true;
    }

    @Override
    public Pass start(Scratch scratch) {
      return new Grouping(this);
    }
  }

  private static final class Grouping implements Pass {
    private final int most;
    private final Shape shape;
    private final List<FieldPath> by;
    private final Omission omission;
    private final Nest nest = new Nest();
    private List<Value> shared = List.of();

    Grouping(Group group) {
      most = group.most();
      shape = Shape.of(Stream.concat(group.needs().stream(), Stream.of(group.into())).toList());
      by = FieldPath.all(group.needs());
      omission = new Omission(group.needs());
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) {
      // Equal to the letter, since only the first record's values are kept.
      List<Value> values = FieldPath.values(by, record);
      if (!values.equals(shared)) {
        finish(out);
        shared = values;
      }
      if (nest.size() >= most) {
        throw new DataException(
                "the group %s has more than %s"
                    .formatted(Keys.describe(values), Messages.count(most, "record")))
            .advise("raise the option most if this is right")
            .ofWholeInput();
      }
      nest.add(omission.apply(record));
      return true;
    }

    @Override
    public void finish(Consumer<DataRecord> out) {
      nest.flush(shape, shared, out);
    }
  }
}
