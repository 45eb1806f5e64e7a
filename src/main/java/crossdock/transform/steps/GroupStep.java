package crossdock.transform.steps;

import com.google.auto.service.AutoService;
import crossdock.format.Findings;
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
import crossdock.spill.KeyIndex;
import crossdock.spill.RecordList;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.GroupingPass;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import crossdock.transform.StepContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Joins records that share some values. */
@AutoService(Step.class)
public final class GroupStep implements Step {
  private static final Option<List<String>> BY =
      Option.names("by", "The fields that a group's records share.").required();
  private static final Option<String> INTO =
      Option.text("into", "The field for the list of their other fields.").orElse("items");
  private static final Option<Integer> MOST =
      Option.count("most", "The most records in a group, which is held in memory.").orElse("50000");
  private static final Option<Boolean> ADJACENT =
      Option.flag("adjacent", "Joins only consecutive records, and so streams.").orElse("true");

  private static final int KEYS_NAMED = 3;

  @Override
  public Description description() {
    return new Description(
        "group",
        "Joins records with the same values into one with a list.",
        List.of(BY, INTO, MOST, ADJACENT));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    if (options.get(BY).contains(options.get(INTO))) {
      throw new UsageException("the option into must not name one of the fields in by");
    }
    Layout layout = new Layout(options.get(BY), options.get(INTO), options.get(MOST));
    return options.get(ADJACENT) ? new Adjacent(layout, new Findings()) : new Anywhere(layout);
  }

  private record Layout(List<String> by, String into, int most) {}

  private interface Grouping extends Operation {
    Layout layout();

    @Override
    default List<String> needs() {
      return layout().by();
    }

    @Override
    default DeclaredFields fields(DeclaredFields before) {
      return before.only(needs()).with(layout().into(), FieldType.ARRAY).withTypesMattering(false);
    }

    @Override
    default boolean nestsRecords() {
      return true;
    }
  }

  private record Adjacent(Layout layout, Findings findings) implements Grouping {
    @Override
    public Operation forInput(StepContext context) {
      return new Adjacent(layout, context.findings());
    }

    @Override
    public Pass start(Scratch scratch) {
      return new Streaming(new OpenGroup(layout), new KeyIndex(scratch), findings);
    }
  }

  private record Anywhere(Layout layout) implements Grouping, BlockingOperation {
    @Override
    public Collecting start(Scratch scratch) {
      OpenGroup open = new OpenGroup(layout);
      return new GroupingPass(open.by, scratch) {
        @Override
        public Result result(LateVerdicts verdicts) throws IOException {
          RecordList results = new RecordList(scratch);
          List<DataRecord> made = new ArrayList<>();
          forEachGroup(
              group -> {
                open.shared = FieldPath.values(open.by, group.first());
                group.forEach(open::add);
                open.flush(made::add);
                results.add(made.remove(0));
              });
          return Result.of(results);
        }
      };
    }
  }

  /** The group that records are being added to. */
  private static final class OpenGroup {
    final List<FieldPath> by;
    List<Value> shared = List.of();
    private final int most;
    private final Shape shape;
    private final FieldRemoval omission;
    private final Nest nest = new Nest();

    OpenGroup(Layout layout) {
      most = layout.most();
      shape = Shape.of(Stream.concat(layout.by().stream(), Stream.of(layout.into())).toList());
      by = FieldPath.all(layout.by());
      omission = new FieldRemoval(layout.by());
    }

    void add(DataRecord record) {
      if (nest.size() >= most) {
        throw new DataException(
                "the group %s has more than %s"
                    .formatted(Keys.describe(shared), Messages.count(most, "record")))
            .advise("raise the option most if this is right")
            .ofWholeInput();
      }
      nest.add(omission.apply(record));
    }

    void flush(Consumer<DataRecord> out) {
      nest.flush(shape, shared, out);
    }
  }

  private static final class Streaming implements Pass {
    private final OpenGroup open;
    private final KeyIndex seen;
    private final Findings findings;
    private final Set<String> returned = new LinkedHashSet<>();

    Streaming(OpenGroup open, KeyIndex seen, Findings findings) {
      this.open = open;
      this.seen = seen;
      this.findings = findings;
    }

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      // Equal to the letter, since only the first record's values are kept.
      List<Value> values = FieldPath.values(open.by, record);
      if (!values.equals(open.shared)) {
        open.flush(out);
        open.shared = values;
        if (returned.size() <= KEYS_NAMED && seen.add(Keys.of(values), 0) != KeyIndex.ABSENT) {
          returned.add(returned.size() < KEYS_NAMED ? Keys.describe(values) : "others");
        }
      }
      open.add(record);
      return true;
    }

    @Override
    public void finish(Consumer<DataRecord> out) {
      open.flush(out);
      if (!returned.isEmpty()) {
        findings.remark(
            "made more than one group of %s, whose records are not adjacent (adjacent=false joins them)"
                .formatted(String.join(" and ", returned)));
      }
    }

    @Override
    public void close() throws IOException {
      seen.close();
    }
  }
}
