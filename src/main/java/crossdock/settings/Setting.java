package crossdock.settings;

import crossdock.format.Limits;

/**
 * The settings that the service reads, with their defaults. Limits have theirs in {@link Limits}.
 */
public enum Setting {
  DATA("crossdock.data", "data"),
  STATE("crossdock.state", "state"),
  HTTP_HOST("crossdock.http.host", "127.0.0.1"),
  HTTP_PORT("crossdock.http.port", "8080"),
  HTTP_REQUESTS("crossdock.http.maxRequests", "64"),
  HTTP_TIMEOUT("crossdock.http.timeout", "60s"),
  HTTP_NAMES("crossdock.http.names", ""),
  TLS_CERTIFICATE("crossdock.tls.certificate", ""),
  TLS_KEY("crossdock.tls.key", ""),
  TLS_STORE("crossdock.tls.keyStore", ""),
  TLS_PASSWORD("crossdock.tls.password", ""),
  LOG_FORMAT("crossdock.log.format", "text"),
  BROKER_HOST("crossdock.broker.host", "127.0.0.1"),
  BROKER_PORT("crossdock.broker.port", "61616"),
  BROKER_URL("crossdock.broker.url", ""),
  BROKER_USER("crossdock.broker.user", ""),
  BROKER_PASSWORD("crossdock.broker.password", ""),
  RABBITMQ_URL("crossdock.rabbitmq.url", "amqp://127.0.0.1"),
  RABBITMQ_USER("crossdock.rabbitmq.user", ""),
  RABBITMQ_PASSWORD("crossdock.rabbitmq.password", ""),
  STORE_URL("crossdock.store.url", ""),
  STORE_USER("crossdock.store.user", ""),
  STORE_PASSWORD("crossdock.store.password", ""),
  KEEP_RECEIPTS("crossdock.retention.receipts", "90d"),
  KEEP_ARCHIVE("crossdock.retention.archive", "forever"),
  DISK_RESERVE("crossdock.disk.reserveMegabytes", "100"),
  REPORT_FONTS("crossdock.report.fonts", ""),
  GONE_AFTER("crossdock.instance.goneAfter", "30s"),
  SHUTDOWN_TIMEOUT("crossdock.shutdown.timeout", "5m");

  private final String key;
  private final String defaultText;

  Setting(String key, String defaultText) {
    this.key = key;
    this.defaultText = defaultText;
  }

  public String key() {
    return key;
  }

  public String defaultText() {
    return defaultText;
  }
}
