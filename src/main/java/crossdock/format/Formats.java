package crossdock.format;

import crossdock.record.UsageException;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** The formats that are installed, by name, extension and media type. */
public final class Formats {
  /** What so many kinds of file go by that it stands for no format, though one may write it. */
  private static final Set<String> GENERIC =
      Set.of(
          "txt",
          "bin",
          "dat",
          "xls",
          "application/vnd.ms-excel",
          "text/plain",
          "application/octet-stream");

  private final Map<String, Format> byName = new TreeMap<>();

  public Formats(Iterable<? extends Format> formats) {
    for (Format format : formats) {
      byName.merge(
          format.name(),
          format,
          (first, second) -> ReservedNames.choose("format", format.name(), first, second));
    }
  }

  /** The formats registered as services. */
  public static Formats installed() {
    return new Formats(ServiceLoader.load(Format.class, Formats.class.getClassLoader()));
  }

  /**
   * Crossdock's own formats. Unlike {@link #installed}, this opens no other JAR to look for more.
   */
  public static Formats builtIn() {
    String own = Formats.class.getProtectionDomain().getCodeSource().getLocation().toString();
    String root = own.endsWith("/") ? own : "jar:" + own + "!/";
    ClassLoader lists =
        new ClassLoader(Formats.class.getClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            return Collections.enumeration(List.of(new URL(root + name)));
          }
        };
    return new Formats(ServiceLoader.load(Format.class, lists));
  }

  /** In order of name. */
  public List<Format> all() {
    return List.copyOf(byName.values());
  }

  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  /** Looks a name up in any letter case. */
  public Optional<Format> find(String name) {
    return Optional.ofNullable(byName.get(name.strip().toLowerCase(Locale.ROOT)));
  }

  public Format named(String name) {
    return find(name).orElseThrow(() -> UsageException.unknown("format", name, names()));
  }

  public ReadableFormat readable(String name) {
    if (named(name) instanceof ReadableFormat format) {
      return format;
    }
    throw new UsageException("the format " + name + " can be written but not read");
  }

  public WritableFormat writable(String name) {
    if (named(name) instanceof WritableFormat format) {
      return format;
    }
    throw new UsageException("the format " + name + " can be read but not written");
  }

  /** The format that a file name's extension stands for. */
  public Optional<Format> forFileName(String fileName) {
    String extension = FileNames.extension(fileName);
    return claimant(extension, Declaration::extensions)
        .map(format -> find(extension).map(named -> preferred(named, format)).orElse(format));
  }

  /**
   * The format that a media type stands for. A suffix counts: {@code application/atom+xml} is XML.
   */
  public Optional<Format> forMediaType(String contentType) {
    String type = contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    int plus = type.lastIndexOf('+');
    String bySuffix = plus < 0 ? type : "application/" + type.substring(plus + 1);
    return claimant(type, Declaration::mediaTypes)
        .or(() -> claimant(bySuffix, Declaration::mediaTypes));
  }

  private Optional<Format> claimant(String claim, Function<Declaration, List<String>> claims) {
    return byName.values().stream()
        .filter(
            format ->
                !GENERIC.contains(claim) && claims.apply(format.declaration()).contains(claim))
        .reduce(Formats::preferred);
  }

  /** The first, unless it is a later addition to Crossdock and the second is not. */
  private static Format preferred(Format first, Format second) {
    boolean givesWay =
        !first.equals(second)
            && ReservedNames.givesWay("format", first.name(), first)
            && !ReservedNames.givesWay("format", second.name(), second);
    return givesWay ? second : first;
  }
}
