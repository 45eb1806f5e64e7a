package crossdock.camel.records;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** {@code records:read} as {@code unmarshal} and {@code records:write} as {@code marshal}. */
public final class RecordsDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
  private @Nullable String format;
  private @Nullable String defaultFormat;
  private Map<String, String> readOptions = Map.of();
  private Map<String, String> writeOptions = Map.of();
  private volatile @Nullable FormatChoice choice;

  @Override
  public String getDataFormatName() {
    return "records";
  }

  public void setFormat(String format) {
    this.format = format;
  }

  public void setDefaultFormat(String defaultFormat) {
    this.defaultFormat = defaultFormat;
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
    new Write(choice(exchange), format, defaultFormat, writeOptions).write(exchange, body, out);
  }

  @Override
  public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
    return unmarshal(exchange, (Object) in);
  }

  @Override
  public Object unmarshal(Exchange exchange, Object body) throws IOException {
    exchange.getMessage().setBody(body);
    return new Read(choice(exchange), format, defaultFormat, readOptions).read(exchange);
  }

  private FormatChoice choice(Exchange exchange) {
    FormatChoice known = choice;
    if (known == null) {
      known = FormatChoice.in(exchange.getContext());
      choice = known;
    }
    return known;
  }
}
