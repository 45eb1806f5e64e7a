package crossdock.convert;

import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants an input read.
 *
 * @param format the format, or null to tell it from the input
 * @param defaultFormat the format to take if the input does not tell
 * @param options checked once the format is known
 */
public record ReadRequest(
    @Nullable ReadableFormat format,
    @Nullable ReadableFormat defaultFormat,
    Map<String, String> options) {
  public static final ReadRequest UNAIDED = new ReadRequest(null, null, Map.of());

  /** Refuses bad options at once where the format is given. */
  public ReadRequest {
    options = Map.copyOf(options);
    if (format != null) {
      check(format, options);
    }
  }

  static Options check(ReadableFormat format, Map<String, String> options) {
    return Options.check(format.name() + " read option", format.readOptions(), options);
  }
}
