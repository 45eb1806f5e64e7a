package crossdock.camel.records;

import crossdock.camel.body.Headers;
import crossdock.convert.Converter;
import crossdock.convert.ReadRequest;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import crossdock.record.UsageException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Message;
import org.apache.camel.spi.DataFormat;

/**
 * Looks formats' names up: among the installed formats, then among the routes' data format beans.
 */
record FormatChoice(Converter converter, RouteFileCopy files, CamelContext context) {
  Formats formats() {
    return converter.formats();
  }

  /**
   * The bean that a name stands for, or empty if it stands for an installed format.
   *
   * @throws UsageException if it stands for neither
   */
  Optional<BeanFormat> bean(String name) {
    if (formats().find(name).isPresent()) {
      return Optional.empty();
    }
    Map<String, DataFormat> beans =
        new TreeMap<>(context.getRegistry().findByTypeWithName(DataFormat.class));
    beans.values().removeIf(RecordsDataFormat.class::isInstance);
    DataFormat bean = beans.get(name);
    if (bean == null) {
      throw UsageException.unknown(
          "format",
          name,
          Stream.concat(formats().names().stream(), beans.keySet().stream()).toList());
    }
    return Optional.of(new BeanFormat(name, bean));
  }

  /** The writable format that an {@code Accept} header likes best, if it names one. */
  Optional<String> accepted(String accept) {
    return liked(accept)
        .flatMap(range -> formats().forMediaType(range).stream())
        .filter(WritableFormat.class::isInstance)
        .map(Format::name)
        .findFirst();
  }

  /** The media types of an {@code Accept} header, the best liked first. */
  static Stream<String> liked(String accept) {
    return Stream.of(accept.split(",", -1))
        .filter(range -> quality(range) > 0)
        .sorted(Comparator.comparingDouble(FormatChoice::quality).reversed());
  }

  private static double quality(String range) {
    Matcher quality = Pattern.compile(";\\s*q=(\\d(?:\\.\\d*)?)").matcher(range);
    return quality.find() ? Double.parseDouble(quality.group(1)) : 1;
  }

  /** A route's format options, in which a file's name starts from the routes folder. */
  Map<String, String> ofRoute(String prefix, Map<String, String> given) {
    Map<String, String> options = new HashMap<>(given);
    options.replaceAll(
        (name, value) -> namesFile(prefix, name) ? files.locate(value).toString() : value);
    return options;
  }

  /** The options in a message's headers of one prefix, overruled by the route's. */
  Map<String, String> options(Message message, String prefix, Map<String, String> ofRoute) {
    Map<String, String> options = new LinkedHashMap<>();
    message
        .getHeaders()
        .forEach(
            (name, value) -> {
              if (name.startsWith(prefix) && value != null) {
                options.put(name.substring(prefix.length()), value.toString());
              }
            });
    for (String name : options.keySet()) {
      if (namesFile(prefix, name)) {
        throw new UsageException(
            "the option " + prefix + name + " names a file, so only the route's URI may give it");
      }
    }
    options.putAll(ofRoute);
    return options;
  }

  /** In any format, since the input's is not known until it is read. */
  private boolean namesFile(String prefix, String name) {
    return formats().all().stream()
        .flatMap(format -> declared(format, prefix).stream())
        .anyMatch(option -> option.name().equals(name) && option.namesFile());
  }

  private static List<Option<?>> declared(Format format, String prefix) {
    if (prefix.equals(Headers.READ_OPTION)) {
      return format instanceof ReadableFormat readable
          ? ReadRequest.optionsOf(readable)
          : List.of();
    }
    return format instanceof WritableFormat writable ? writable.writeOptions() : List.of();
  }
}
