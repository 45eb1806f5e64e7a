package crossdock.apiclient;

import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.InputStreamEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Makes single HTTP calls, with no retries, redirects or cookies. It starts on first use. */
final class HttpCalls implements Closeable {

  private static final int MOST_CONNECTIONS = 256;

  private @Nullable CloseableHttpClient client;

  /** Makes a call with further headers, and reads the whole answer. */
  ApiAnswer make(ApiCall call, Map<String, String> moreHeaders, Scratch scratch)
      throws IOException {
    ClassicHttpRequest request = new BasicClassicHttpRequest(call.method(), call.uri());
    call.headers().forEach(request::setHeader);
    moreHeaders.forEach(request::setHeader);
    ByteSource body = call.body();
    try (HttpEntity entity =
        body == null ? null : new InputStreamEntity(body.open(), body.size(), null)) {
      request.setEntity(entity);
      return client().execute(request, response -> answer(call, response, scratch));
    }
  }

  private static ApiAnswer answer(ApiCall call, ClassicHttpResponse response, Scratch scratch)
      throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Header header : response.getHeaders()) {
      headers.merge(header.getName(), header.getValue(), (first, next) -> first + ", " + next);
    }
    HttpEntity entity = response.getEntity();
    try (InputStream in = entity == null ? InputStream.nullInputStream() : entity.getContent()) {
      return new ApiAnswer(call, response.getCode(), headers, Spool.copyOf(in, scratch));
    }
  }

  private synchronized CloseableHttpClient client() {
    if (client == null) {
      ConnectionConfig connections =
          ConnectionConfig.custom()
              .setConnectTimeout(Timeout.ofSeconds(10))
              .setSocketTimeout(Timeout.ofSeconds(60))
              .setValidateAfterInactivity(TimeValue.ofSeconds(1))
              .build();
      client =
          HttpClients.custom()
              .setConnectionManager(
                  PoolingHttpClientConnectionManagerBuilder.create()
                      .setDefaultConnectionConfig(connections)
                      .setMaxConnTotal(MOST_CONNECTIONS)
                      .setMaxConnPerRoute(MOST_CONNECTIONS)
                      .build())
              .setUserAgent("Crossdock")
              .disableAutomaticRetries()
              .disableRedirectHandling()
              .disableCookieManagement()
              .build();
    }
    return client;
  }

  @Override
  public synchronized void close() throws IOException {
    if (client != null) {
      client.close();
    }
  }
}
