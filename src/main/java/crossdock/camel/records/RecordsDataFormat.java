package crossdock.camel.records;

import crossdock.camel.body.Headers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** {@code records:read} as {@code unmarshal} and {@code records:write} as {@code marshal}. */
public final class RecordsDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
  private final Map<String, String> shared = new HashMap<>();
  private Map<String, String> readOptions = Map.of();
  private Map<String, String> writeOptions = Map.of();
  private final Map<String, Action> prepared = new ConcurrentHashMap<>();

  @Override
  public String getDataFormatName() {
    return "records";
  }

  public void setFormat(String format) {
    shared.put("format", format);
  }

  public void setDefaultFormat(String defaultFormat) {
    shared.put("defaultFormat", defaultFormat);
  }

  public void setSchema(String schema) {
    shared.put("schema", schema);
  }

  public void setIn(Map<String, String> options) {
    this.readOptions = Map.copyOf(options);
  }

  public void setOut(Map<String, String> options) {
    this.writeOptions = Map.copyOf(options);
  }

  @Override
  public void marshal(Exchange exchange, @Nullable Object body, OutputStream out)
      throws IOException {
    ((Write) action("write", Headers.WRITE_OPTION, writeOptions, exchange))
        .write(exchange, body, out);
  }

  @Override
  public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
    return unmarshal(exchange, (Object) in);
  }

  @Override
  public Object unmarshal(Exchange exchange, Object body) throws IOException {
    exchange.getMessage().setBody(body);
    return ((Read) action("read", Headers.READ_OPTION, readOptions, exchange)).read(exchange);
  }

  /** Prepared at its first use, since a format may be only read or only written. */
  private Action action(
      String operation, String prefix, Map<String, String> ofFormat, Exchange exchange) {
    return prepared.computeIfAbsent(
        operation,
        absent -> {
          Map<String, String> options = new HashMap<>(shared);
          ofFormat.forEach((name, value) -> options.put(prefix + name, value));
          return RecordsComponent.operationsOf(exchange.getContext())
              .prepare(new RecordsUri(operation, options));
        });
  }

  @Override
  protected void doStop() {
    prepared.clear();
  }
}
