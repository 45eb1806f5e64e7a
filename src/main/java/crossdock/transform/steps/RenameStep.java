package crossdock.transform.steps;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.Step;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives fields other names. */
@AutoService(Step.class)
public final class RenameStep implements Step {
  private static final Option<List<String>> FIELDS =
      Option.names("fields", "Pairs such as old:new.").required();

  @Override
  public Description description() {
    return new Description("rename", "Gives fields other names, in place.", List.of(FIELDS));
  }

  @Override
  public Operation prepare(Options options, Lookups lookups) {
    Map<String, String> newNames = pairs(options.get(FIELDS));
    newNames.forEach(
        (from, to) -> {
          if (from.equals(to)) {
            throw new UsageException(
                "rename takes pairs such as old:new, not " + Messages.quote(from));
          }
        });
    return new Rename(newNames);
  }

  /** Parts each {@code old:new} at its last colon. A name without one stays as it is. */
  static Map<String, String> pairs(List<String> pairs) {
    Map<String, String> newNames = new LinkedHashMap<>();
    for (String pair : pairs) {
      int colon = pair.lastIndexOf(':');
      String from = colon < 0 ? pair : pair.substring(0, colon).strip();
      String to = pair.substring(colon + 1).strip();
      if (from.isEmpty() || to.isEmpty()) {
        throw new UsageException(Messages.quote(pair) + " is not a pair such as old:new");
      }
      if (newNames.containsValue(to) || newNames.put(from, to) != null) {
        throw new UsageException(Messages.quote(pair) + " repeats a name of an earlier pair");
      }
    }
    return newNames;
  }

  private record Rename(Map<String, String> newNames) implements Operation {
    @Override
    public List<String> edits() {
      return List.copyOf(newNames.keySet());
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.renamed(name -> newNames.getOrDefault(name, name));
    }

    @Override
    public Pass start(Scratch scratch) {
      ShapeCache<Shape> shapes = new ShapeCache<>(this::renamed);
      FieldEdits nested = new FieldEdits();
      List<FieldPath> dotted =
          FieldPath.all(edits().stream().filter(name -> name.contains(".")).toList());
      return Pass.mapping(
          given -> {
            DataRecord record = given;
            for (FieldPath path : dotted) {
              if (path.isNestedIn(record, true)) {
                record =
                    path.edit(record, true, (inner, name) -> renamed(inner, name, path, nested));
              }
            }
            return record.withNames(shapes.get(record.shape()));
          });
    }

    /** The new name of a nested field may repeat the path to it, and may not give another. */
    private DataRecord renamed(DataRecord inner, String name, FieldPath path, FieldEdits nested) {
      Value value = inner.value(name);
      if (value == null) {
        return inner;
      }
      String outer = path.name().substring(0, path.name().length() - name.length());
      String given = requireNonNull(newNames.get(path.name()));
      String newName = given.startsWith(outer) ? given.substring(outer.length()) : given;
      if (newName.contains(".")) {
        throw new DataException("rename cannot move a nested field to " + Messages.quote(given))
            .advise("use set and drop, or a map")
            .inField(path.name())
            .ofWholeInput();
      }
      return nested.replaced(inner, name, List.of(newName), List.of(value));
    }

    private Shape renamed(Shape shape) {
      Set<String> names = new LinkedHashSet<>();
      for (String name : shape.names()) {
        if (!names.add(newNames.getOrDefault(name, name))) {
          throw NameClash.of(newNames.getOrDefault(name, name));
        }
      }
      return Shape.of(List.copyOf(names));
    }
  }
}
