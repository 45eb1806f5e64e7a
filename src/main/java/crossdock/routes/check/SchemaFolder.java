package crossdock.routes.check;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import crossdock.schema.SchemaFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The schemas of a routes folder. */
final class SchemaFolder {
  private final Path folder;
  private final FindingCollector findings;

  SchemaFolder(Path routes, FindingCollector findings) {
    this.folder = routes.resolve("schemas");
    this.findings = findings;
  }

  /** Warns of mistakes, which are errors too if a route uses the schema. */
  void check() throws IOException {
    for (String name : SchemaFiles.names(folder)) {
      try {
        SchemaFiles.named(folder, name);
      } catch (UsageException mistake) {
        findings.add(false, folder, 0, mistake);
      } catch (IOException unreadable) {
        findings.add(false, folder, 0, Explanation.of(unreadable));
      }
    }
  }

  /** The files whose change alters what these names stand for. */
  Set<Path> files(Set<String> names) throws IOException {
    Set<Path> files = new TreeSet<>();
    if (names.isEmpty() || !Files.isDirectory(folder)) {
      return files;
    }
    boolean any = names.stream().anyMatch(name -> name.contains(EndpointUse.COMPUTED));
    try (Stream<Path> listing = Files.list(folder)) {
      for (Path file : listing.toList()) {
        String name = file.getFileName().toString();
        String stem = name.replaceFirst("\\.(yaml|yml|json)$", "");
        if (!stem.equals(name) && (any || names.contains(name) || names.contains(stem))) {
          files.add(file);
          referredTo(file).ifPresent(files::add);
        }
      }
    }
    return files;
  }

  /** A resource may keep its schema in another file. */
  private static Optional<Path> referredTo(Path file) {
    try {
      return Descriptor.parse(file.toString(), Files.readString(file))
          .get("schema")
          .filter(schema -> !schema.isMapping())
          .map(schema -> file.resolveSibling(schema.text()).normalize());
    } catch (IOException | UsageException | IllegalArgumentException reportedElsewhere) {
      return Optional.empty();
    }
  }
}
