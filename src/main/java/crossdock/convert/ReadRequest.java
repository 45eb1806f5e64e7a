package crossdock.convert;

import crossdock.format.EntryPattern;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.schema.ForeignTables;
import crossdock.schema.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants an input read.
 *
 * @param format the format, or null to tell it from the input
 * @param defaultFormat the format to take if the input does not tell
 * @param options checked once the format is known
 * @param schema what the records are held against, and the layout of a format that needs one
 * @param references the lookup tables for its foreign keys
 */
public record ReadRequest(
    @Nullable ReadableFormat format,
    @Nullable ReadableFormat defaultFormat,
    Map<String, String> options,
    @Nullable Schema schema,
    ForeignTables references) {
  public static final ReadRequest UNAIDED = new ReadRequest(null, null, Map.of());

  /** Refuses bad options at once where the format is given. */
  public ReadRequest {
    options = Map.copyOf(options);
    if (format != null) {
      check(format, options);
    }
  }

  /** A request without a schema. */
  public ReadRequest(
      @Nullable ReadableFormat format,
      @Nullable ReadableFormat defaultFormat,
      Map<String, String> options) {
    this(format, defaultFormat, options, null, ForeignTables.NONE);
  }

  public ReadRequest withSchema(Schema newSchema, ForeignTables newReferences) {
    return new ReadRequest(format, defaultFormat, options, newSchema, newReferences);
  }

  /** A format's own read options, and those that every format has. */
  public static List<Option<?>> optionsOf(ReadableFormat format) {
    List<Option<?>> options = new ArrayList<>(format.readOptions());
    options.add(EntryPattern.OPTION);
    return options;
  }

  boolean hasOnlyOptionsOf(ReadableFormat candidate) {
    return optionsOf(candidate).stream().map(Option::name).toList().containsAll(options.keySet());
  }

  /** Which file to read of an archive. It is needed before the format is known. */
  EntryPattern entry() {
    String given = options.getOrDefault(EntryPattern.OPTION.name(), "");
    return given.isEmpty() ? EntryPattern.ANY : new EntryPattern(given);
  }

  static Options check(ReadableFormat format, Map<String, String> options) {
    return Options.check(format.name() + " read option", optionsOf(format), options);
  }
}
