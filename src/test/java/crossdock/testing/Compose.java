package crossdock.testing;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/** What Docker would make of the project's Compose file, Dockerfile and {@code .env.example}. */
public final class Compose {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\$|\\$\\{(\\w+):([-?])([^}]*)}");

  private final Map<String, String> dotEnv = new HashMap<>();
  private final Map<String, Map<String, Object>> services;
  private final List<String> dockerfile;

  /** With a copy of {@code .env.example} in which these of its variables are filled in. */
  public Compose(Map<String, String> filledIn) throws IOException {
    for (String line : Files.readAllLines(Path.of(".env.example"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] parts = line.split("=", 2);
        dotEnv.put(parts[0], filledIn.getOrDefault(parts[0], parts[1]));
      }
    }
    try (Reader yaml = Files.newBufferedReader(Path.of("docker-compose.yml"))) {
      Map<String, Map<String, Map<String, Object>>> file = new Yaml().load(yaml);
      services = file.get("services");
    }
    dockerfile = Files.readString(Path.of("Dockerfile")).replace("\\\n", "").lines().toList();
  }

  /** The whole environment of a service: its image's, if that is built here, and then its own. */
  public Map<String, String> environment(String service) {
    Map<String, String> environment = new HashMap<>();
    if (services.get(service).containsKey("build")) {
      for (String variable : instructions("ENV")) {
        String[] parts = variable.split("=", 2);
        environment.put(parts[0], parts[1]);
      }
    }
    ((Map<?, ?>) services.get(service).get("environment"))
        .forEach((name, value) -> environment.put(name.toString(), filled(value)));
    return environment;
  }

  /** One of a service's lists, such as its {@code ports}; empty if it has none. */
  public List<String> list(String service, String key) {
    return ((List<?>) services.get(service).getOrDefault(key, List.of()))
        .stream().map(this::filled).toList();
  }

  public List<String> services() {
    return List.copyOf(services.keySet());
  }

  /** The arguments of each of the Dockerfile's instructions of one kind. */
  public List<String> instructions(String kind) {
    return dockerfile.stream()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }

  private String filled(Object text) {
    return VARIABLE
        .matcher(text.toString())
        .replaceAll(found -> Matcher.quoteReplacement(valueOf(found)));
  }

  private String valueOf(MatchResult variable) {
    if (variable.group(1) == null) {
      return "$";
    }
    String value = dotEnv.get(variable.group(1));
    if (value == null) {
      throw new AssertionError(variable.group(1) + " is not in .env.example");
    }
    if (value.isEmpty() && variable.group(2).equals("?")) {
      throw new IllegalStateException(variable.group(1) + ": " + variable.group(3));
    }
    return value.isEmpty() ? variable.group(3) : value;
  }
}
