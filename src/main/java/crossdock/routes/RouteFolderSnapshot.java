package crossdock.routes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import crossdock.camel.records.RouteFileCopy;
import crossdock.report.template.Templates;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The route files of a folder and the files that they read, as they were at one moment. Links are
 * followed, so a folder whose links are swapped, as Kubernetes does, shows as a change of content.
 * Editors' hidden and backup files are left out.
 *
 * @param contents each file's bytes, one to a character, by its path from the folder
 */
public record RouteFolderSnapshot(SortedMap<String, String> contents) {
  static final String SCHEMAS = "schemas";

  /** The folders of the files that routes, and these files among themselves, refer to by name. */
  private static final List<String> NAMED = List.of(SCHEMAS, Templates.FOLDER, "maps");

  /** Reads the route files, the files that go by name, and those of {@code others} that exist. */
  public static RouteFolderSnapshot read(Path folder, Collection<String> others)
      throws IOException {
    SortedMap<String, String> contents = new TreeMap<>();
    for (Collection<String> names : List.of(routeFilesIn(folder), namedFilesIn(folder), others)) {
      for (String name : names) {
        if (Files.isRegularFile(folder.resolve(name))) {
          contents.put(name, Files.readString(folder.resolve(name), ISO_8859_1));
        }
      }
    }
    return new RouteFolderSnapshot(contents);
  }

  /** The names of a folder's route files, in order. */
  public static List<String> routeFilesIn(Path folder) throws IOException {
    return list(folder, "", "[!.#]*.{yaml,yml}");
  }

  /** The schemas, report templates and maps of a folder, such as {@code schemas/order.yaml}. */
  public static List<String> namedFilesIn(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    for (String below : NAMED) {
      if (Files.isDirectory(folder.resolve(below))) {
        names.addAll(list(folder.resolve(below), below + "/", "[!.#]*.{yaml,yml,json}"));
      }
    }
    return names;
  }

  private static List<String> list(Path folder, String prefix, String glob) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, glob)) {
      for (Path file : listing) {
        if (Files.isRegularFile(file)) {
          names.add(prefix + file.getFileName());
        }
      }
    }
    return List.copyOf(names);
  }

  static boolean isRouteFile(String name) {
    return name.matches("(?s)[^.#/][^/]*\\.ya?ml");
  }

  /** The names of the route files, in order. */
  List<String> routeFiles() {
    return contents.keySet().stream().filter(RouteFolderSnapshot::isRouteFile).toList();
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

  /** Makes a copy hold these files and no others. Routes may be reading it meanwhile. */
  void writeTo(RouteFileCopy files) throws IOException {
    Set<Path> kept = new HashSet<>();
    for (Map.Entry<String, String> each : contents.entrySet()) {
      Path file = files.copyOf(each.getKey());
      kept.add(file);
      if (!Files.exists(file) || !Files.readString(file, ISO_8859_1).equals(each.getValue())) {
        Files.createDirectories(file.resolveSibling(""));
        Path next = Files.writeString(files.copyOf(".next"), each.getValue(), ISO_8859_1);
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
      }
    }
    try (Stream<Path> all = Files.walk(Files.createDirectories(files.copy()))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        if (!kept.contains(file)) {
          Files.delete(file);
        }
      }
    }
  }
}
