package crossdock.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds and opens schema files. */
public final class SchemaFiles {
  private static final List<String> EXTENSIONS = List.of(".yaml", ".yml", ".json");

  private SchemaFiles() {}

  /**
   * Reads the schema of a name, with or without its extension, from a folder. The name is looked up
   * among the files there, and never becomes a path.
   */
  public static Schema named(Path folder, String name) throws IOException {
    Map<String, List<Path>> files = byName(folder);
    List<Path> found =
        files.containsKey(name)
            ? requireNonNull(files.get(name))
            : files.values().stream()
                .flatMap(List::stream)
                .filter(file -> file.getFileName().toString().equals(name))
                .toList();
    if (found.isEmpty()) {
      throw UsageException.unknown("schema", name, files.keySet());
    }
    if (found.size() > 1) {
      throw new UsageException("two files claim the schema " + name + ": " + found);
    }
    return Schema.read(found.get(0));
  }

  /** The names of the schemas in a folder, in order; none if there is no such folder. */
  public static List<String> names(Path folder) throws IOException {
    return List.copyOf(byName(folder).keySet());
  }

  private static Map<String, List<Path>> byName(Path folder) throws IOException {
    Map<String, List<Path>> files = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> all = Files.list(folder)) {
        for (Path file : all.sorted().toList()) {
          String name = file.getFileName().toString();
          if (!name.startsWith(".") && EXTENSIONS.stream().anyMatch(name::endsWith)) {
            String stem = name.substring(0, name.lastIndexOf('.'));
            files.computeIfAbsent(stem, absent -> new ArrayList<>()).add(file);
          }
        }
      }
    }
    return files;
  }

  /** The schema in a file. A resource holds it under {@code schema}, or names its file there. */
  static Descriptor descriptor(Path file) throws IOException {
    Descriptor root = parse(file);
    Descriptor schema = root.get("schema").orElse(root);
    if (schema.isMapping()) {
      return schema;
    }
    if (schema.text().contains(":") || !Files.isRegularFile(file.resolveSibling(schema.text()))) {
      throw schema.mistake(
          "there is no file " + Messages.quote(schema.text()) + " beside this one");
    }
    return parse(file.resolveSibling(schema.text()));
  }

  private static Descriptor parse(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new UsageException("this is a folder, not a schema").at(file.toString(), 0);
    }
    try {
      return Descriptor.parse(file.toString(), Files.readString(file, UTF_8));
    } catch (CharacterCodingException e) {
      throw new UsageException("a schema must be saved as UTF-8").at(file.toString(), 0);
    }
  }
}
