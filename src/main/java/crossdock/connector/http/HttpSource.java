package crossdock.connector.http;

import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Payload;
import crossdock.camel.intake.Disposition;
import crossdock.camel.intake.InboundMessage;
import crossdock.camel.intake.InputContext;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.OpenUnit;
import crossdock.camel.intake.ReceiptInterceptor;
import crossdock.camel.intake.StoredMessages;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.record.Scratch;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangePattern;
import org.apache.camel.Processor;
import org.apache.camel.Suspendable;
import org.apache.camel.component.platform.http.PlatformHttpEndpoint;
import org.apache.camel.component.platform.http.spi.PlatformHttpConsumer;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes requests through a route. A route that answers 202 has accepted its input, so a repeat with
 * the same {@code Idempotency-Key} gets the same receipt. Any other answer is the result, and is
 * not kept.
 */
final class HttpSource extends DefaultConsumer implements PlatformHttpConsumer, Suspendable {
  private final PlatformHttpEndpoint endpoint;
  private final HttpSourceEngine doors;

  /** Each request in hand holds a permit. */
  private final Semaphore inHand = new Semaphore(Integer.MAX_VALUE);

  private @Nullable Route path;

  HttpSource(PlatformHttpEndpoint endpoint, Processor route, HttpSourceEngine doors) {
    super(endpoint, route);
    this.endpoint = endpoint;
    this.doors = doors;
    setRouteId(ReceiptInterceptor.routeOf(route));
  }

  @Override
  public PlatformHttpEndpoint getEndpoint() {
    return endpoint;
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    String pattern =
        ("/" + endpoint.getPath()).replaceFirst("^//", "/").replaceAll("\\{(\\w+)}", ":$1");
    Route added = doors.router().route(endpoint.isMatchOnUriPrefix() ? pattern + "*" : pattern);
    if (endpoint.getHttpMethodRestrict() != null) {
      for (String method : endpoint.getHttpMethodRestrict().split(",", -1)) {
        added.method(HttpMethod.valueOf(method.strip().toUpperCase(Locale.ROOT)));
      }
    }
    path = added.handler(this::accept);
  }

  @Override
  protected void doStop() throws Exception {
    if (path != null) {
      path.remove();
    }
    super.doStop();
  }

  /**
   * Camel suspends a route's consumer before it stops the route, so the requests in hand finish
   * here.
   */
  @Override
  protected void doSuspend() throws InterruptedException {
    long patience = endpoint.getCamelContext().getShutdownStrategy().getTimeout();
    if (inHand.tryAcquire(Integer.MAX_VALUE, patience, TimeUnit.SECONDS)) {
      inHand.release(Integer.MAX_VALUE);
    }
  }

  private void accept(RoutingContext request) {
    boolean admitted = inHand.tryAcquire();
    if (!admitted || !isStarted()) {
      inHand.release(admitted ? 1 : 0);
      request.put(HttpSourceEngine.PASSED_OVER, getRouteId()).next();
      return;
    }
    Upload upload = new Upload(request.request(), request.vertx().getOrCreateContext());
    try {
      doors.workers().execute(() -> serve(request, upload));
    } catch (RejectedExecutionException full) {
      inHand.release();
      refuse(request, upload, new Problem(503, "too many requests are in hand"));
    }
  }

  private void refuse(RoutingContext request, Upload upload, Problem problem) {
    if (!request.request().isEnded()) {
      request.response().putHeader("Connection", "close");
    }
    problem.without(doors.intake().secrets()).send(request.response());
    upload.discard();
  }

  private void serve(RoutingContext request, Upload upload) {
    Exchange exchange = endpoint.createExchange(ExchangePattern.InOnly);
    exchange.getExchangeExtension().setFromRouteId(getRouteId());
    try (Scratch scratch = doors.intake().newScratch()) {
      doors.intake().room().require();
      ByteSource body = upload.receive(scratch, doors.limits(), doors.patience());
      StoredMessage envelope = new StoredMessage(RequestHeaders.label(request, upload), body);
      OpenUnit.around(exchange, open -> answer(open, envelope, request));
      if (exchange.getException() != null) {
        refuse(request, upload, Problem.of(exchange.getException()));
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      refuse(request, upload, Problem.of(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      refuse(request, upload, new Problem(503, "the service is stopping"));
    } finally {
      inHand.release();
    }
  }

  private void answer(Exchange exchange, StoredMessage envelope, RoutingContext request)
      throws IOException, InterruptedException {
    Intake intake = doors.intake();
    Map<String, Object> headers = envelope.label().headers();
    String name = String.valueOf(headers.getOrDefault(Exchange.FILE_NAME, "request"));
    String sha256 = Ids.sha256(envelope.content());
    String key = request.request().getHeader(Headers.IDEMPOTENCY_KEY);
    Claim claim =
        key == null
            ? null
            : new Claim(
                "http " + Ids.digest(getRouteId() + " " + key),
                sha256 + " " + Ids.digest(request.request().uri()));
    Origin origin =
        new Origin(
            getRouteId(),
            "http:" + request.normalizedPath(),
            name,
            envelope.content().size(),
            sha256,
            null);
    intake.newWorkspace(exchange, name).closeAfter(exchange);
    StoredMessages.unpack(envelope, exchange);
    AtomicReference<Reply> result = new AtomicReference<>();
    Disposition verdict =
        intake.admit(
            exchange,
            new InboundMessage(
                origin, claim, envelope, InboundMessage.OnFailure.SENDER, () -> true),
            claimed -> run(claimed, envelope, result));
    Reply reply = verdict.earlier() ? Reply.accepted(verdict.receipt()) : result.get();
    boolean accepted =
        verdict.outcome() == Disposition.Outcome.DONE
            && reply != null
            && reply.status() == Reply.ACCEPTED;
    if (claim != null && verdict.isFinal() && !accepted) {
      intake.ledger().claims().release(verdict.receipt());
    }
    if (verdict.outcome() != Disposition.Outcome.DONE) {
      request.response().putHeader(Headers.RECEIPT, verdict.receipt());
      throw problem(verdict).with("receipt", verdict.receipt());
    }
    requireNonNull(reply).send(request.response());
  }

  private void run(Exchange exchange, StoredMessage request, AtomicReference<Reply> result)
      throws Exception {
    getProcessor().process(exchange);
    if (exchange.getException() != null) {
      return;
    }
    InputContext passage = InputContext.of(exchange).orElseThrow();
    Object body = exchange.getMessage().getBody();
    boolean untouched =
        body == null
            || (body instanceof Payload payload && payload.bytes().equals(request.content()));
    if (Bodies.isUnwritten(body) || (untouched && Reply.status(exchange) == Reply.ACCEPTED)) {
      result.set(Reply.accepted(passage.identity().receipt()));
    } else {
      result.set(Reply.of(exchange));
      passage.delivered(exchange, "reply", Bodies.count(exchange));
    }
  }

  private static Problem problem(Disposition verdict) {
    Throwable fault = verdict.fault();
    return switch (verdict.outcome()) {
      case BUSY -> new Problem(409, "a request with this Idempotency-Key is still in hand");
      case OTHER_INPUT -> new Problem(422, "this Idempotency-Key was used for another request");
      case LATER ->
          Problem.of(
              fault instanceof UnavailableException
                  ? fault
                  : new UnavailableException(verdict.reason(), null));
      case DONE, FAILED -> fault != null ? Problem.of(fault) : new Problem(422, verdict.reason());
    };
  }
}
