package crossdock.connector.http;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Payload;
import crossdock.camel.intake.RouteSource;
import crossdock.camel.intake.SourceCallback;
import crossdock.connector.ConnectorContext;
import crossdock.connector.IncomingHeaders;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import crossdock.intake.Failure;
import crossdock.intake.InboundMessage;
import crossdock.record.Scratch;
import crossdock.settings.Setting;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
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
  private final RouteSource route;
  private final ConnectorContext context;
  private final ConsumedTypes consumed;
  private final IdempotencyKeys keys;

  /** Each request in flight holds a permit. */
  private final Semaphore inFlight = new Semaphore(Integer.MAX_VALUE);

  private @Nullable Route path;

  HttpSource(PlatformHttpEndpoint endpoint, RouteSource route, ConnectorContext context) {
    super(endpoint, route.steps());
    this.endpoint = endpoint;
    this.route = route;
    this.context = context;
    this.consumed = ConsumedTypes.parse(endpoint.getConsumes());
    this.keys = new IdempotencyKeys(endpoint.getCamelContext(), context.intake().stores().claims());
    setRouteId(route.routeId());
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
    Route added =
        context.http().router().route(endpoint.isMatchOnUriPrefix() ? pattern + "*" : pattern);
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
   * Camel suspends a route's consumer before it stops the route, so the requests in flight finish
   * here.
   */
  @Override
  protected void doSuspend() throws InterruptedException {
    long seconds = endpoint.getCamelContext().getShutdownStrategy().getTimeout();
    if (inFlight.tryAcquire(Integer.MAX_VALUE, seconds, TimeUnit.SECONDS)) {
      inFlight.release(Integer.MAX_VALUE);
    }
  }

  private void accept(RoutingContext request) {
    Optional<Problem> otherType = consumed.refusal(request.request());
    if (otherType.isPresent()) {
      RequestNotes.passOver(request, otherType.get());
      return;
    }
    boolean admitted = inFlight.tryAcquire();
    if (!admitted || !isStarted()) {
      inFlight.release(admitted ? 1 : 0);
      RequestNotes.passOver(
          request, new Problem(503, "the route " + getRouteId() + " is not taking input now"));
      return;
    }
    Upload upload = new Upload(request.request(), request.vertx().getOrCreateContext());
    try {
      context.http().workers().execute(() -> serve(request, upload));
    } catch (RejectedExecutionException full) {
      inFlight.release();
      refuse(request, upload, new Problem(503, "too many requests are in flight"));
    }
  }

  private void refuse(RoutingContext request, Upload upload, Problem problem) {
    if (!request.request().isEnded()) {
      request.response().putHeader("Connection", "close");
    }
    problem.without(context.intake().secrets()).send(request.response());
    upload.discard();
  }

  private void serve(RoutingContext request, Upload upload) {
    try (Scratch scratch = context.intake().newScratch()) {
      try {
        context.intake().disk().require();
        ContentCodings codings = new ContentCodings(request.request());
        ByteSource raw =
            upload.receive(scratch, context.limits(), context.settings().get(Setting.HTTP_TIMEOUT));
        StoredMessage sent = RequestHeaders.of(request, upload, raw);
        String name = String.valueOf(sent.metadata().headers().get(Exchange.FILE_NAME));
        ByteSource body = codings.decode(raw, name, scratch, context.limits());
        offer(new StoredMessage(sent.metadata(), body), raw, request)
            .ifPresent(problem -> refuse(request, upload, problem));
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        // Classified while the upload still takes up its space on the disk.
        refuse(request, upload, Problem.of(route.classify(e)));
      }
    } catch (IOException e) {
      route.waiting(route.classify(e).reason());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      refuse(request, upload, new Problem(503, "the service is stopping"));
    } finally {
      inFlight.release();
    }
  }

  /** Answers a request whose route is done, and otherwise gives the problem to refuse it with. */
  private Optional<Problem> offer(StoredMessage content, ByteSource raw, RoutingContext request)
      throws IOException {
    String sender = RequestNotes.sender(request);
    InboundMessage message =
        IncomingHeaders.inbound("http:" + request.normalizedPath(), "request", content)
            .sentBy(sender)
            .keptBySender()
            .waitingAtMost(Upload.MEMORY_WAIT);
    String key = request.request().getHeader(Headers.IDEMPOTENCY_KEY);
    if (key != null) {
      message.claimedAs(
          keys.claimOf(
              new IdempotencyKeys.KeyedRequest(
                  getRouteId(), sender, key, request.request().uri(), raw),
              message),
          InboundMessage.KeyReuse.REFUSED_IF_CHANGED);
    }
    Disposition disposition =
        route.offer(message, new Answer(request, content.content(), key != null));
    if (disposition.outcome() == Disposition.Outcome.DONE) {
      return Optional.empty();
    }
    Problem problem = problem(disposition);
    if (!disposition.receipt().isEmpty()) {
      request.response().putHeader(Headers.RECEIPT, disposition.receipt());
      problem.with("receipt", disposition.receipt());
    }
    return Optional.of(problem);
  }

  private static Problem problem(Disposition disposition) {
    Failure failure = disposition.failure();
    return switch (disposition.outcome()) {
      case BUSY -> new Problem(409, "a request with this Idempotency-Key is still in flight");
      case OTHER_INPUT -> new Problem(422, "this Idempotency-Key was used for another request");
      case LATER, DONE, FAILED ->
          failure != null ? Problem.of(failure) : new Problem(422, disposition.reason());
    };
  }

  /** Makes the reply within the route's run, and sends it once the receipt is stored. */
  private final class Answer implements SourceCallback {
    private final RoutingContext request;
    private final ByteSource upload;
    private final boolean hasKey;

    /** Null where the answer is the receipt. */
    private @Nullable Reply result;

    Answer(RoutingContext request, ByteSource upload, boolean hasKey) {
      this.request = request;
      this.upload = upload;
      this.hasKey = hasKey;
    }

    @Override
    public void run(Exchange exchange, Processor steps) throws Exception {
      steps.process(exchange);
      Object body = exchange.getMessage().getBody();
      boolean untouched =
          body == null || (body instanceof Payload payload && payload.bytes().equals(upload));
      if (!Bodies.isUnwritten(body) && !(untouched && Reply.status(exchange) == Reply.ACCEPTED)) {
        RouteSource.reply(exchange, done -> result = Reply.of(done));
      }
    }

    @Override
    public void settle(Exchange exchange, Disposition disposition) throws IOException {
      boolean done = disposition.outcome() == Disposition.Outcome.DONE;
      Reply reply = result != null ? result : Reply.accepted(disposition.receipt());
      if (hasKey && disposition.isFinal() && !(done && reply.status() == Reply.ACCEPTED)) {
        route.forget(disposition);
      }
      if (done) {
        reply.send(request.response());
      }
    }
  }
}
