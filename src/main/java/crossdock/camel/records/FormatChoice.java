package crossdock.camel.records;

import crossdock.convert.Converter;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.WritableFormat;
import crossdock.record.UsageException;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
record FormatChoice(Converter converter, CamelContext context) {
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
    return Stream.of(accept.split(",", -1))
        .filter(range -> quality(range) > 0)
        .sorted(Comparator.comparingDouble(FormatChoice::quality).reversed())
        .flatMap(range -> formats().forMediaType(range).stream())
        .filter(WritableFormat.class::isInstance)
        .map(Format::name)
        .findFirst();
  }

  private static double quality(String range) {
    Matcher quality = Pattern.compile(";\\s*q=(\\d(?:\\.\\d*)?)").matcher(range);
    return quality.find() ? Double.parseDouble(quality.group(1)) : 1;
  }

  /** The options in a message's headers of one prefix, overruled by the route's. */
  static Map<String, String> options(Message message, String prefix, Map<String, String> ofRoute) {
    Map<String, String> options = new LinkedHashMap<>();
    message
        .getHeaders()
        .forEach(
            (name, value) -> {
              if (name.startsWith(prefix) && value != null) {
                options.put(name.substring(prefix.length()), value.toString());
              }
            });
    options.putAll(ofRoute);
    return options;
  }
}
