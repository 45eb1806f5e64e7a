package crossdock.report;

import crossdock.record.UsageException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The writers that are installed, by name. */
public final class DocumentWriters {
  private final Map<String, DocumentWriter> byName = new TreeMap<>();

  public DocumentWriters() {
    ServiceLoader.load(DocumentWriter.class, DocumentWriter.class.getClassLoader())
        .forEach(writer -> byName.put(writer.name(), writer));
  }

  /** Throws a {@link UsageException} for an unknown name. */
  public DocumentWriter named(String name) {
    DocumentWriter writer = byName.get(name.toLowerCase(Locale.ROOT));
    if (writer == null) {
      throw UsageException.unknown("report format", name, names());
    }
    return writer;
  }

  public List<String> names() {
    return List.copyOf(byName.keySet());
  }

  /** The writer of a media type, whose parameters play no part. */
  public Optional<DocumentWriter> forMediaType(String type) {
    return byName.values().stream()
        .filter(writer -> bare(writer.contentType()).equalsIgnoreCase(bare(type)))
        .findFirst();
  }

  private static String bare(String type) {
    return type.split(";", 2)[0].strip();
  }
}
