package crossdock.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Compression;
import crossdock.format.Declaration;
import crossdock.format.FileNames;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.WritableFormat;
import crossdock.format.text.TextInput;
import crossdock.record.UsageException;
import crossdock.schema.Schema;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The format that records are to be written in, with its options checked.
 *
 * @param schema the layout, for a format that needs one
 */
public record Target(WritableFormat format, Options options, @Nullable Schema schema) {
  public Target(WritableFormat format, Options options) {
    this(format, options, null);
  }

  public Target withSchema(@Nullable Schema newSchema) {
    return new Target(format, options, newSchema);
  }

  /** Throws a {@link UsageException} for a bad option. */
  public static Target of(WritableFormat format, Map<String, String> options) {
    return new Target(
        format, Options.check(format.name() + " write option", optionsOf(format), options));
  }

  /** A format's own write options, and those that every format has. */
  public static List<Option<?>> optionsOf(WritableFormat format) {
    List<Option<?>> options = new ArrayList<>(format.writeOptions());
    options.add(Compression.OPTION);
    return options;
  }

  Compression compression() {
    return options.get(Compression.OPTION);
  }

  /** The output's name for an input's: {@code a.csv.gz} becomes {@code a.json}. */
  public String fileName(String inputName) {
    return renamed(inputName, format.declaration().extension()) + compression().suffix();
  }

  /** An input's name with another extension, and without that of its compression. */
  public static String renamed(String inputName, String extension) {
    return FileNames.stem(Compression.unpackedName(inputName)) + "." + extension;
  }

  /** The output's {@code Content-Type}. A charset is named where it is not UTF-8. */
  public String contentType() {
    if (compression() != Compression.NONE) {
      return compression().mediaType();
    }
    Optional<Charset> charset =
        format.declaration().has(Declaration.Trait.TEXT)
            ? options.given(TextInput.CHARSET)
            : Optional.empty();
    String mediaType = format.declaration().mediaType();
    // Without a charset, many clients take a text/ type for Latin-1.
    return charset
        .or(() -> mediaType.startsWith("text/") ? Optional.of(UTF_8) : Optional.empty())
        .map(named -> mediaType + "; charset=" + named.name().toLowerCase(Locale.ROOT))
        .orElse(mediaType);
  }
}
