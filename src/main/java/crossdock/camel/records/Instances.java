package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Stages;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.objects.Classes;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.transform.DeclaredFields;
import crossdock.transform.Lookups;
import crossdock.transform.Operation;
import crossdock.transform.Pass;
import crossdock.transform.PreparedStep;
import crossdock.transform.Step;
import crossdock.transform.Steps;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** The {@code classes} option: makes records into objects of the classes that a route names. */
final class Instances {
  static final Option<List<String>> CLASSES =
      Option.names(
          "classes",
          "The Java class that records become, and then the subclasses that the input may name.");

  private final Class<?> base;
  private final Classes classes;

  private Instances(List<Class<?>> named) {
    base = named.get(0);
    classes = Classes.of(named);
  }

  /** Null if the option is not given. */
  static @Nullable Instances of(Given given, CamelContext context) {
    List<String> names = given.find(CLASSES);
    return names == null
        ? null
        : new Instances(names.stream().<Class<?>>map(name -> load(name, context)).toList());
  }

  private static Class<?> load(String name, CamelContext context) {
    try {
      return context.getClassResolver().resolveMandatoryClass(name);
    } catch (ClassNotFoundException | LinkageError e) {
      throw new UsageException(
          "the class "
              + Messages.quote(name)
              + " cannot be loaded (give its full name, and put its JAR in the folder plugins)");
    }
  }

  /** A body's records as objects. One that does not fit its class is a bad record. */
  Records from(Object body, Exchange exchange) throws IOException {
    RecordSource read = Bodies.records(body);
    Function<DataRecord, Object> objects = record -> classes.toObject(record, read.outline());
    PreparedStep check =
        new Steps(List.of(new Fit(objects))).prepare(CLASSES.name(), Map.of(), Lookups.NONE);
    Bodies.readAs(exchange, base);
    return new Records(Stages.apply(check, read, Workspace.of(exchange).job(exchange)), objects);
  }

  /** A step, so that its counts and rejects are kept as any other's are. */
  private record Fit(Function<DataRecord, Object> objects) implements Step, Operation {
    @Override
    public Description description() {
      return new Description(CLASSES.name(), CLASSES.help(), List.of());
    }

    @Override
    public Operation prepare(Options options, Lookups lookups) {
      return this;
    }

    @Override
    public DeclaredFields fields(DeclaredFields before) {
      return before;
    }

    @Override
    public Pass start(Scratch scratch) {
      return Pass.keeping(record -> objects.andThen(Objects::nonNull).apply(record));
    }
  }
}
