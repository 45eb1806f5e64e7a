package crossdock.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The built-in names that no plug-in may take: those of the first release. The list never grows. A
 * name that is built in later gives way to a user's own, so that an upgrade breaks no plug-in.
 */
public final class ReservedNames {
  private static final Map<String, List<String>> BY_KIND = read();

  private ReservedNames() {}

  private static Map<String, List<String>> read() {
    try (InputStream in =
        requireNonNull(ReservedNames.class.getResourceAsStream("reserved-names.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(": ", 2))
          .collect(Collectors.toMap(line -> line[0], line -> List.of(line[1].split(" ", -1))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@code kind} is such as {@code format}, {@code step} or {@code Camel component}. */
  public static boolean contains(String kind, String name) {
    return BY_KIND.getOrDefault(kind, List.of()).contains(name);
  }

  /** Whether a format or step is Crossdock's own, under a name that is not reserved. */
  static boolean givesWay(String kind, String name, Object part) {
    return part.getClass().getName().startsWith("crossdock.")
        && ReservedNames.class.getClassLoader().equals(part.getClass().getClassLoader())
        && !contains(kind, name);
  }

  /**
   * The user's, of two that claim one name. Throws a {@link UsageException} if neither gives way.
   */
  public static <T> T choose(String kind, String name, T first, T second) {
    boolean firstGivesWay = givesWay(kind, name, first);
    if (firstGivesWay == givesWay(kind, name, second)) {
      throw new UsageException(
          "two %ss claim the name %s: %s and %s"
              .formatted(kind, name, first.getClass().getName(), second.getClass().getName()));
    }
    return firstGivesWay ? second : first;
  }
}
