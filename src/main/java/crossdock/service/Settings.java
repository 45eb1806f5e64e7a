package crossdock.service;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force. An environment variable overrides the file: {@code crossdock.http.port} is
 * {@code CROSSDOCK_HTTP_PORT}.
 */
public final class Settings {
  private final Map<String, String> environment;

  private Settings(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The settings of a command that reads no routes folder. */
  public static Settings of(Map<String, String> environment) {
    return new Settings(environment);
  }

  public @Nullable String find(String name) {
    return environment.get(name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_"));
  }
}
