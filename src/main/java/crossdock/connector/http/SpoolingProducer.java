package crossdock.connector.http;

import crossdock.camel.body.InputContext;
import crossdock.camel.body.Payload;
import crossdock.camel.body.Workspace;
import crossdock.camel.intake.EndpointNames;
import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.record.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.component.http.HttpProducer;
import org.apache.hc.client5.http.classic.methods.HttpUriRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Camel's producer, with bodies that do not depend on memory. A request's body has a length and can
 * be sent again, for a challenge or a redirect. A large answer goes to the input's temporary files.
 */
final class SpoolingProducer extends HttpProducer {
  /** Of an answer that is a failure, the rest is dropped. */
  private static final int LARGEST_FAILURE = 1 << 20;

  private final Limits limits;

  SpoolingProducer(HttpEndpoint endpoint, Limits limits) {
    super(endpoint);
    this.limits = limits;
  }

  @Override
  protected @Nullable HttpEntity createRequestEntity(Exchange exchange)
      throws CamelExchangeException {
    Message message = exchange.getMessage();
    try {
      if (message.getBody() instanceof Payload payload && !getEndpoint().isMultipartUpload()) {
        return new RepeatableBody(
            payload.bytes(), message.getHeader(Exchange.CONTENT_TYPE, String.class), null);
      }
      HttpEntity entity = super.createRequestEntity(exchange);
      if (entity == null || entity.isRepeatable()) {
        return entity;
      }
      try (Spool spool = new Spool(Workspace.of(exchange).scratch())) {
        entity.writeTo(spool);
        return new RepeatableBody(
            spool.finish(), entity.getContentType(), entity.getContentEncoding());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected @Nullable Object extractResponseBody(
      ClassicHttpResponse response, Exchange exchange, boolean ignored)
      throws IOException, ClassNotFoundException {
    HttpEntity entity = response.getEntity();
    if (entity == null || !entity.isStreaming()) {
      return super.extractResponseBody(response, exchange, ignored);
    }
    long length = entity.getContentLength();
    // No step follows an outbox message that goes straight to its destination.
    boolean unused = InputContext.of(exchange).filter(input -> !input.isInRoute()).isPresent();
    if (ignored
        || unused
        || (length > 0
            && length <= getEndpoint().getComponent().getResponsePayloadStreamingThreshold())) {
      return super.extractResponseBody(response, exchange, ignored || unused);
    }
    requireWithinLimit(length);
    // Camel gives the content of an entity that is not streaming as it is, without copying it.
    response.setEntity(
        new HttpEntityWrapper(entity) {
          @Override
          public boolean isStreaming() {
            return false;
          }
        });
    try {
      Object body = super.extractResponseBody(response, exchange, false);
      return body instanceof InputStream content ? spool(content, Workspace.of(exchange)) : body;
    } finally {
      response.setEntity(entity);
    }
  }

  private Payload spool(InputStream content, Workspace workspace) throws IOException {
    try (content;
        Spool spool = new Spool(workspace.scratch())) {
      byte[] block = new byte[16 * 1024];
      long size = 0;
      for (int count = content.read(block); count >= 0; count = content.read(block)) {
        size += count;
        requireWithinLimit(size);
        spool.write(block, 0, count);
      }
      return workspace.payload(spool.finish());
    }
  }

  private void requireWithinLimit(long size) {
    if (size > limits.of(Limits.Limit.INPUT_SIZE)) {
      throw new DataException(
          "the answer of "
              + EndpointNames.of(getEndpoint())
              + " is "
              + limits.exceeded(Limits.Limit.INPUT_SIZE).getMessage());
    }
  }

  @Override
  protected Exception populateHttpOperationFailedException(
      Exchange exchange, HttpUriRequest request, ClassicHttpResponse response, int status)
      throws IOException, ClassNotFoundException {
    HttpEntity entity = response.getEntity();
    if (entity != null) {
      try (InputStream content = entity.getContent()) {
        response.setEntity(
            new ByteArrayEntity(
                content.readNBytes(LARGEST_FAILURE),
                ContentType.parseLenient(entity.getContentType()),
                entity.getContentEncoding()));
      }
    }
    return super.populateHttpOperationFailedException(exchange, request, response, status);
  }

  /** It has a length, since many receivers refuse a chunked body. */
  private static final class RepeatableBody extends AbstractHttpEntity {
    private final ByteSource bytes;
    private final long length;

    RepeatableBody(ByteSource bytes, @Nullable String type, @Nullable String encoding)
        throws IOException {
      super(type, encoding);
      this.bytes = bytes;
      this.length = bytes.size();
    }

    @Override
    public InputStream getContent() throws IOException {
      return bytes.open();
    }

    @Override
    public long getContentLength() {
      return length;
    }

    @Override
    public boolean isRepeatable() {
      return true;
    }

    @Override
    public boolean isStreaming() {
      return false;
    }

    @Override
    public void close() {}
  }
}
