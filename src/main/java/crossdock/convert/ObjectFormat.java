package crossdock.convert;

import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.objects.Classes;
import crossdock.objects.JavaValues;
import crossdock.record.DataException;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import crossdock.spill.RecordSpool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes Java objects in one format and reads them back, without Camel or the service. It is
 * immutable, and any number of threads may share it.
 *
 * <pre>{@code
 * ObjectFormat xml = ObjectFormat.named("xml").withWriteOption("root", "fleet");
 * xml.write(vehicles, out);
 * List<Vehicle> back = xml.read(in, Vehicle.class, Car.class, Truck.class);
 * }</pre>
 *
 * <p>A fault in the data is a {@link DataException}, and a wrong name or option a {@link
 * UsageException}. What a reader guessed or passed over is logged.
 */
public final class ObjectFormat {
  private static final Logger LOG = LoggerFactory.getLogger(ObjectFormat.class);

  private final Converter converter;
  private final String name;
  private final Map<String, String> readOptions;
  private final Map<String, String> writeOptions;
  private final @Nullable Schema schema;

  private ObjectFormat(
      Converter converter,
      String name,
      Map<String, String> readOptions,
      Map<String, String> writeOptions,
      @Nullable Schema schema) {
    this.converter = converter;
    this.name = name;
    this.readOptions = readOptions;
    this.writeOptions = writeOptions;
    this.schema = schema;
  }

  /** One of the formats on the class path, under the default limits. */
  public static ObjectFormat named(String name) {
    Formats formats = Formats.installed();
    return new ObjectFormat(
        new Converter(formats, Limits.DEFAULT),
        formats.named(name).name(),
        Map.of(),
        Map.of(),
        null);
  }

  public ObjectFormat withReadOption(String option, String value) {
    return new ObjectFormat(
        converter, name, with(readOptions, option, value), writeOptions, schema);
  }

  public ObjectFormat withWriteOption(String option, String value) {
    return new ObjectFormat(
        converter, name, readOptions, with(writeOptions, option, value), schema);
  }

  /** With a Table Schema, which checks what is read and lays out a format that needs it. */
  public ObjectFormat withSchema(Path file) throws IOException {
    return new ObjectFormat(converter, name, readOptions, writeOptions, Schema.read(file));
  }

  private static Map<String, String> with(
      Map<String, String> options, String option, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(option, value);
    return more;
  }

  /**
   * Writes one record for each object, or nothing if any is refused. The objects are iterated once,
   * and the stream stays open.
   */
  public void write(Iterable<?> objects, OutputStream out) throws IOException {
    Target target = Target.of(converter.formats().writable(name), writeOptions).withSchema(schema);
    try (Job job = newJob("objects");
        Spool output = new Spool(job.scratch())) {
      RecordSpool records = new RecordSpool(job.scratch());
      for (Object object : objects) {
        try {
          records.add(JavaValues.toRecord(object));
        } catch (DataException e) {
          throw e.inRecord(records.count() + 1);
        }
      }
      converter.write(TypeField.lift(records.records(Outline.UNDECLARED)), target, output, job);
      try (InputStream written = output.finish().open()) {
        written.transferTo(out);
      }
      report(job);
    }
  }

  /**
   * Reads every record as an object. The stream stays open.
   *
   * @param others the subclasses that the input may name, for the records or for their properties
   */
  public <T> List<T> read(InputStream in, Class<T> type, Class<?>... others) throws IOException {
    List<T> objects = new ArrayList<>();
    forEach(in, objects::add, type, others);
    return objects;
  }

  /** As {@link #read}, one object at a time. A fault may follow objects that were handed over. */
  public <T> void forEach(
      InputStream in, Consumer<? super T> action, Class<T> type, Class<?>... others)
      throws IOException {
    Classes classes = Classes.of(Stream.concat(Stream.of(type), Stream.of(others)).toList());
    ReadRequest request =
        new ReadRequest(
            converter.formats().readable(name), null, readOptions, schema, ForeignTables.NONE);
    try (Job job = newJob("input")) {
      RecordSource records =
          converter
              .read(new Input("input", "", Spool.copyOf(in, job.scratch())), request, job)
              .records();
      records.forEach(
          record -> action.accept(type.cast(classes.toObject(record, records.outline()))));
      report(job);
    }
  }

  private static Job newJob(String inputName) {
    return new Job(inputName, Path.of(System.getProperty("java.io.tmpdir")));
  }

  private void report(Job job) {
    if (!job.findings().notice().isEmpty()) {
      LOG.info("{}: {}", name, job.findings().notice());
    }
  }
}
