package crossdock.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.report.template.Templates;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The route files, schemas and report templates of a routes folder, as they were at one moment.
 * Links are followed, so a folder whose links are swapped, as Kubernetes does, shows as a change of
 * content. Editors' hidden and backup files are not among them.
 *
 * @param contents each file's bytes, one to a character, by its name below the folder
 */
record RouteFolderSnapshot(SortedMap<String, String> contents) {
  static final String SCHEMAS = "schemas";

  /** The folders that hold the files which are not route files, and the names that those have. */
  static final Map<String, String> FOLDERS =
      Map.of(SCHEMAS, "[!.#]*.{yaml,yml,json}", Templates.FOLDER, "[!.#]*.{yaml,yml}");

  static RouteFolderSnapshot read(Path folder) throws IOException {
    SortedMap<String, String> contents = new TreeMap<>();
    read(folder, "", "[!.#]*.{yaml,yml}", contents);
    for (Map.Entry<String, String> below : FOLDERS.entrySet()) {
      if (Files.isDirectory(folder.resolve(below.getKey()))) {
        read(folder.resolve(below.getKey()), below.getKey() + "/", below.getValue(), contents);
      }
    }
    return new RouteFolderSnapshot(contents);
  }

  private static void read(Path folder, String prefix, String pattern, Map<String, String> contents)
      throws IOException {
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, pattern)) {
      for (Path file : listing) {
        if (Files.isRegularFile(file)) {
          contents.put(prefix + file.getFileName(), Files.readString(file, ISO_8859_1));
        }
      }
    }
  }

  /** The names of the route files, in order. */
  List<String> routeFiles() {
    return contents.keySet().stream().filter(name -> !name.contains("/")).toList();
  }

  /** The names of the files that are changed, added or gone in {@code other}. */
  Set<String> differences(RouteFolderSnapshot other) {
    return Stream.concat(contents.keySet().stream(), other.contents.keySet().stream())
        .filter(name -> !Objects.equals(contents.get(name), other.contents.get(name)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** These files, but with those of some names as they are in {@code other}. */
  RouteFolderSnapshot with(Collection<String> names, RouteFolderSnapshot other) {
    SortedMap<String, String> mixed = new TreeMap<>(contents);
    names.forEach(name -> mixed.compute(name, (key, old) -> other.contents.get(key)));
    return new RouteFolderSnapshot(mixed);
  }

  /** Makes a folder's route files, schemas and templates these. */
  void writeTo(Path folder) throws IOException {
    for (String below : FOLDERS.keySet()) {
      Files.createDirectories(folder.resolve(below));
    }
    for (String name : differences(read(folder))) {
      String content = contents.get(name);
      if (content == null) {
        Files.delete(folder.resolve(name));
      } else {
        Path aside = Files.writeString(folder.resolve(".next"), content, ISO_8859_1);
        Files.move(aside, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
    }
  }
}
