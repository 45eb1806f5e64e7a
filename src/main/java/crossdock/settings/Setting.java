package crossdock.settings;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The declaration of a setting: its name, default, help and type. The service reads it, {@code
 * check} validates it and the manual lists it from this one declaration. The constants are the
 * service's own settings; a connector declares its own with the factory methods.
 *
 * @param help one line of Markdown, for the manual's table
 * @param parser throws a {@link UsageException} for a text that is not of the type
 */
public record Setting<T>(String key, String defaultText, String help, Function<String, T> parser) {
  private static final int LARGEST_PORT = 65_535;
  private static final List<Setting<?>> OF_SERVICE = new ArrayList<>();

  public static final Setting<String> DATA =
      own(text("crossdock.data", "data", "The data folder, `DATA`"));
  public static final Setting<String> STATE =
      own(text("crossdock.state", "state", "This instance's own folder, in `DATA` or absolute"));
  public static final Setting<String> HTTP_HOST =
      own(text("crossdock.http.host", "127.0.0.1", "The address on which HTTP listens"));
  public static final Setting<Integer> HTTP_PORT =
      own(port("crossdock.http.port", "8080", "The HTTP port; 0 takes a free one"));
  public static final Setting<Integer> HTTP_REQUESTS =
      own(
          number(
              "crossdock.http.maxRequests",
              "64",
              "Requests in routes at once; more get 503 with `Retry-After`"));
  public static final Setting<Duration> HTTP_TIMEOUT =
      own(
          time(
              "crossdock.http.timeout",
              "60s",
              "How long an upload or a reply may stall or trickle before it is ended"));
  public static final Setting<String> HTTP_NAMES =
      own(
          text(
              "crossdock.http.names",
              "",
              "A proxy's names for the service, such as `data.example.com:8443`"));
  public static final Setting<String> TLS_CERTIFICATE =
      own(text("crossdock.tls.certificate", "", "The PEM file of the certificate chain"));
  public static final Setting<String> TLS_KEY =
      own(text("crossdock.tls.key", "", "The PEM file of the private key"));
  public static final Setting<String> TLS_STORE =
      own(text("crossdock.tls.keyStore", "", "A key store, in place of the PEM files"));
  public static final Setting<String> TLS_PASSWORD =
      own(text("crossdock.tls.password", "", "The key store's password"));
  public static final Setting<String> LOG_FORMAT =
      own(
          choice(
              "crossdock.log.format",
              List.of("text", "json"),
              "With `json`, each line is an object: `time`, `level`, `logger`, `message`, and for"
                  + " an input `route` and `receipt`"));
  public static final Setting<String> BROKER_HOST =
      own(text("crossdock.broker.host", "127.0.0.1", "The embedded broker's address"));
  public static final Setting<Integer> BROKER_PORT =
      own(port("crossdock.broker.port", "61616", "The embedded broker's port"));
  public static final Setting<String> BROKER_URL =
      own(
          text(
              "crossdock.broker.url",
              "",
              "An external Artemis broker, such as `tcp://broker:61616`. Give it"
                  + " [`broker.properties`](../deploy/broker.properties)."));
  public static final Setting<String> BROKER_USER =
      own(text("crossdock.broker.user", "", "The login at the external broker"));
  public static final Setting<String> BROKER_PASSWORD =
      own(text("crossdock.broker.password", "", "Its password"));
  public static final Setting<String> STORE_URL =
      own(
          text(
              "crossdock.store.url",
              "",
              "`jdbc:postgresql://…` for receipts and dead letters, in place of SQLite in"
                  + " `DATA/state`"));
  public static final Setting<String> STORE_USER =
      own(text("crossdock.store.user", "", "The login at that database"));
  public static final Setting<String> STORE_PASSWORD =
      own(text("crossdock.store.password", "", "Its password"));
  public static final Setting<Optional<Duration>> KEEP_RECEIPTS =
      own(
          timeOrForever(
              "crossdock.retention.receipts",
              "90d",
              "How long receipts, and so idempotency keys, are kept; or `forever`"));
  public static final Setting<Optional<Duration>> KEEP_ARCHIVE =
      own(
          timeOrForever(
              "crossdock.retention.archive",
              "forever",
              "The same for the files in `DATA/archive`"));
  public static final Setting<Integer> DISK_RESERVE =
      own(
          number(
              "crossdock.disk.reserveMegabytes",
              "100",
              "With less free in `DATA`, no input is accepted"));
  public static final Setting<String> REPORT_FONTS =
      own(text("crossdock.report.fonts", "", "Font files for [reports](reports.md), by commas"));
  public static final Setting<Duration> GONE_AFTER =
      own(
          time(
              "crossdock.instance.goneAfter",
              "30s",
              "When a silent service that shares the store has its work taken over"));
  public static final Setting<Duration> SHUTDOWN_TIMEOUT =
      own(
          time(
              "crossdock.shutdown.timeout",
              "5m",
              "How long a stop or reload waits for work in flight"));

  private static <T> Setting<T> own(Setting<T> setting) {
    OF_SERVICE.add(setting);
    return setting;
  }

  /** The service's own settings, in the manual's order. */
  public static List<Setting<?>> ofService() {
    return List.copyOf(OF_SERVICE);
  }

  public static Setting<String> text(String key, String defaultText, String help) {
    return new Setting<>(key, defaultText, help, text -> text);
  }

  /** One of a few words. The first is the default. */
  public static Setting<String> choice(String key, List<String> words, String help) {
    return new Setting<>(
        key,
        words.get(0),
        help,
        text -> {
          if (!words.contains(text)) {
            throw UsageException.unknown(key, text, words);
          }
          return text;
        });
  }

  /** A whole number that is not negative. */
  public static Setting<Integer> number(String key, String defaultText, String help) {
    return new Setting<>(key, defaultText, help, text -> wholeNumber(key, text));
  }

  public static Setting<Integer> port(String key, String defaultText, String help) {
    return new Setting<>(
        key,
        defaultText,
        help,
        text -> {
          int port = wholeNumber(key, text);
          if (port > LARGEST_PORT) {
            throw new UsageException(key + " takes a port from 0 to " + LARGEST_PORT);
          }
          return port;
        });
  }

  public static Setting<Duration> time(String key, String defaultText, String help) {
    return new Setting<>(key, defaultText, help, text -> Durations.parse(key, text));
  }

  /** A time, or nothing for {@code forever}. */
  public static Setting<Optional<Duration>> timeOrForever(
      String key, String defaultText, String help) {
    return new Setting<>(
        key,
        defaultText,
        help,
        text ->
            text.equals("forever") ? Optional.empty() : Optional.of(Durations.parse(key, text)));
  }

  private static int wholeNumber(String key, String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new UsageException(key + " takes a whole number, not " + Messages.quote(text));
    }
    return Integer.parseInt(text);
  }
}
