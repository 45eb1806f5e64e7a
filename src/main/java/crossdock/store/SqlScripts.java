package crossdock.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads SQL from this package's resources. */
final class SqlScripts {
  private SqlScripts() {}

  /** The statements of a script in order, if there is such a script. */
  static Optional<List<String>> sequence(String resource) {
    return text(resource)
        .map(script -> script.replaceAll("(?m)^--.*$", ""))
        .map(
            script ->
                Stream.of(script.split(";", -1))
                    .map(String::strip)
                    .filter(each -> !each.isEmpty())
                    .toList());
  }

  /** The statements of some scripts by the names in their {@code -- name:} lines. */
  static Map<String, String> named(String... resources) {
    Map<String, String> statements = new HashMap<>();
    for (String resource : resources) {
      Matcher statement =
          Pattern.compile("-- name: (\\S+)\\s+([^;]+);").matcher(text(resource).orElseThrow());
      while (statement.find()) {
        statements.put(statement.group(1), statement.group(2));
      }
    }
    return statements;
  }

  private static Optional<String> text(String resource) {
    try (InputStream in = SqlScripts.class.getResourceAsStream(resource)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
