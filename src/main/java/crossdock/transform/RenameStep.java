package crossdock.transform;

import com.google.auto.service.AutoService;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.UsageException;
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
    public List<String> needs() {
      return List.copyOf(newNames.keySet());
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before.renamed(name -> newNames.getOrDefault(name, name));
    }

    @Override
    public Pass start(Scratch scratch) {
      ShapeCache<Shape> shapes = new ShapeCache<>(this::renamed);
      return Pass.mapping(record -> record.withFields(shapes.get(record.shape()), record.values()));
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
