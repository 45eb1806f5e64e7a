package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.schema.FieldType;
import crossdock.transform.BlockingOperation;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Operation;
import crossdock.transform.ResourceStep;
import crossdock.transform.Step;
import crossdock.transform.StepContext;
import crossdock.transform.StepResources;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the records with those of a file, which is indexed on disk and so may be of any size. */
@AutoService(Step.class)
public final class JoinStep implements ResourceStep {
  private static final String READ_OPTION = "in.";
  private static final Option<String> WITH =
      Option.text("with", "The file to join with, from the routes folder.").required();
  private static final Option<List<String>> BY =
      Option.names("by", "The record's fields to look for.").required();
  private static final Option<List<String>> KEY =
      Option.names("key", "The file's fields to look in. If not given, the same as by.");
  private static final Option<JoinKind> KIND =
      Option.choice(
              "kind",
              JoinKind.class,
              "Keeps all records (left), those that match (inner), or those that do not (anti).")
          .orElse("left");
  private static final Option<List<String>> TAKE =
      Option.names(
          "take", "The file's fields to copy; theirs:ours renames one. If not given, all but key.");
  private static final List<Option<?>> OF_FILE =
      List.of(
          Option.text("format", "The file's format. Detected if not given."),
          Option.text("schema", "The schema that checks and types the file's records."),
          Option.text(READ_OPTION + "KEY", "A read option of the file's format."));
  private static final List<Option<?>> OPTIONS =
      Stream.concat(Stream.of(WITH, BY, KEY, KIND, TAKE), OF_FILE.stream()).toList();

  /** Which records go on. */
  enum JoinKind {
    LEFT,
    INNER,
    ANTI
  }

  @Override
  public Description description() {
    return new Description("join", "Joins the records with those of a large file.", OPTIONS);
  }

  @Override
  public Operation prepare(Map<String, String> given, StepResources resources) {
    Map<String, String> own = new HashMap<>(given);
    own.keySet().removeIf(name -> name.startsWith(READ_OPTION));
    Options options = Options.check("join option", OPTIONS, own);
    List<String> key = options.given(KEY).orElse(options.get(BY));
    if (key.size() != options.get(BY).size()) {
      throw new UsageException("the options by and key must name the same number of fields");
    }
    boolean anti = options.get(KIND) == JoinKind.ANTI;
    if (anti && options.given(TAKE).isPresent()) {
      throw new UsageException(
          "kind=anti keeps the records that match nothing, so take has no use");
    }
    Map<String, String> take =
        anti ? Map.of() : options.given(TAKE).map(RenameStep::pairs).orElse(null);
    JoinPass.Terms terms =
        new JoinPass.Terms(options.get(WITH), options.get(BY), key, options.get(KIND), take);
    return new Join(terms, resources.files().prepare(options.get(WITH), given), null);
  }

  /** The file's records are null until the operation is bound to an input. */
  private record Join(
      JoinPass.Terms terms, StepResources.SideInput file, @Nullable RecordSource theirs)
      implements BlockingOperation {
    @Override
    public List<String> reads() {
      return terms.by();
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      Map<String, String> take = terms.take();
      if (take == null) {
        return before.unknown();
      }
      DeclaredFields after = before;
      for (String name : take.values()) {
        if (before.names().filter(names -> names.indexOf(name) >= 0).isPresent()) {
          throw new UsageException(terms.clash(name));
        }
        after = after.with(name, FieldType.ANY);
      }
      return take.isEmpty() || (theirs != null && theirs.outline().flat())
          ? after
          : after.mayNest();
    }

    @Override
    public Operation forInput(StepContext context) throws IOException {
      RecordSource now = file.open(context);
      Shape header = now.outline().fields();
      return new Join(header == null ? terms : terms.taking(header.names()), file, now);
    }

    @Override
    public Collecting start(Scratch scratch) throws IOException {
      return JoinPass.start(terms, requireNonNull(theirs), scratch);
    }
  }
}
