package crossdock.routes.check;

import crossdock.camel.records.Flow;
import crossdock.camel.records.RecordsUri;
import crossdock.camel.records.Resources;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Input;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.WritableFormat;
import crossdock.intake.RouteSpelling;
import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import crossdock.schema.Validation;
import crossdock.transform.DeclaredFields;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks the fields that reach an operation against its schema, and the schema against its format.
 */
final class SchemaFitCheck {
  private static final Set<FieldType> NESTED =
      Set.of(FieldType.OBJECT, FieldType.ARRAY, FieldType.LIST, FieldType.GEOJSON);
  private static final Set<FieldType> MOMENTS =
      Set.of(FieldType.DATE, FieldType.TIME, FieldType.DATETIME);
  private static final Set<FieldType> NUMBERS =
      Set.of(FieldType.INTEGER, FieldType.NUMBER, FieldType.YEAR);

  private final Resources resources;

  SchemaFitCheck(Resources resources) {
    this.resources = resources;
  }

  /** Throws a {@link UsageException} with all that would fail every input. */
  void check(RecordsUri uri, Flow before) {
    String name = uri.options().get("schema");
    Schema schema = name == null ? null : resources.schema(name);
    List<UsageException> misfits = new ArrayList<>();
    // With no records, nothing is put in the scratch folder.
    try (Job job = new Job("check", Path.of(System.getProperty("java.io.tmpdir")))) {
      if (schema != null && name != null && Set.of("write", "validate").contains(uri.operation())) {
        names(before.fields(), schema, name, job).ifPresent(misfits::add);
        types(before.fields(), schema, name).forEach(each -> misfits.add(new UsageException(each)));
      }
      layout(uri, schema, job).ifPresent(misfits::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!misfits.isEmpty()) {
      throw UsageException.all(misfits);
    }
  }

  private static Optional<UsageException> names(
      DeclaredFields fields, Schema schema, String name, Job job) throws IOException {
    RecordSource none = RecordSource.of(fields.outline(), List.of());
    try {
      new Validation(schema, none, (table, key) -> none, job.scratch()).outline();
      return Optional.empty();
    } catch (DataException misfit) {
      return Optional.of(
          new UsageException(
              "the records here do not fit the schema " + name + ": " + misfit.describe()));
    }
  }

  /**
   * Reads or writes zero records in a format that a schema lays out, to see if it accepts the
   * schema.
   */
  private Optional<UsageException> layout(RecordsUri uri, @Nullable Schema schema, Job job)
      throws IOException {
    String operation = uri.operation();
    Map<String, String> options = uri.options();
    Converter converter = resources.converter();
    try {
      String from = operation.equals("read") ? "format" : "from";
      if (laidOut(options.get(from)) instanceof ReadableFormat format) {
        Options given =
            Options.check(
                "option",
                ReadRequest.optionsOf(format),
                below("in.", ReadRequest.optionsOf(format), options));
        Input nothing = new Input("check", "", ByteSource.of(new byte[0]));
        format.read(
            new Reading(nothing, given, converter.limits(), job.findings(), job.scratch(), schema));
      }
      Format target =
          options.containsKey("out.xsd")
              ? converter.formats().find(options.getOrDefault("format", "xml")).orElse(null)
              : laidOut(options.get("format"));
      if (operation.matches("write|convert") && target instanceof WritableFormat format) {
        Outline outline = schema == null ? Outline.UNDECLARED : DeclaredFields.of(schema).outline();
        converter.write(
            RecordSource.of(outline, List.of()),
            Target.of(format, below("out.", format.writeOptions(), options)).withSchema(schema),
            OutputStream.nullOutputStream(),
            job);
      }
      return Optional.empty();
    } catch (UsageException misfit) {
      return Optional.of(
          schema == null ? new UsageException(RouteSpelling.of(misfit.reason())) : misfit);
    } catch (DataException becauseThereAreNoRecords) {
      return Optional.empty();
    }
  }

  private @Nullable Format laidOut(@Nullable String name) {
    return Optional.ofNullable(name)
        .flatMap(resources.converter().formats()::find)
        .filter(format -> format.declaration().has(Declaration.Trait.LAID_OUT))
        .orElse(null);
  }

  /** The options of one prefix, with the files that they name found in the routes folder. */
  private Map<String, String> below(
      String prefix, List<Option<?>> declared, Map<String, String> options) {
    Map<String, String> given = new HashMap<>();
    options.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            given.put(name.substring(prefix.length()), value);
          }
        });
    for (Option<?> option : declared) {
      if (option.namesFile()) {
        given.computeIfPresent(
            option.name(), (name, file) -> resources.files().locate(file).toString());
      }
    }
    return given;
  }

  private static List<String> types(DeclaredFields fields, Schema schema, String name) {
    List<String> misfits = new ArrayList<>();
    for (Field field : schema.fields()) {
      FieldType given = fields.type(field.name());
      if (!mayHold(field.type(), given)) {
        misfits.add(
            "the field %s is of the type %s here, which its type %s in the schema %s cannot hold (change that type, or the value with records:set)"
                .formatted(
                    Messages.quote(field.name()), given.label(), field.type().label(), name));
      }
    }
    return misfits;
  }

  private static boolean mayHold(FieldType target, FieldType given) {
    if (target == given || target == FieldType.ANY) {
      return true;
    }
    if (NESTED.contains(given)) {
      return target.nests();
    }
    if (MOMENTS.contains(given)) {
      return !NUMBERS.contains(target) && target != FieldType.BOOLEAN && target != FieldType.OBJECT;
    }
    return given != FieldType.BOOLEAN || !(NUMBERS.contains(target) || MOMENTS.contains(target));
  }
}
