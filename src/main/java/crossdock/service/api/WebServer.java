package crossdock.service.api;

import crossdock.background.BackgroundTasks;
import crossdock.connector.http.Problem;
import crossdock.connector.http.RequestNotes;
import crossdock.console.SignIn;
import crossdock.service.Ports;
import crossdock.service.access.AccessFilter;
import crossdock.service.access.AccessSettings;
import crossdock.service.access.IdleConnections;
import crossdock.service.access.Logins;
import crossdock.service.access.TlsIdentity;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server, which the routes' sources and the service's own pages share. */
public final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);

  private final InetSocketAddress address;
  private final Vertx vertx;
  private final Router router;
  private final ExecutorService workers;
  private final AccessFilter filter;
  private final @Nullable TlsIdentity identity;
  private final Duration timeout;

  public WebServer(Settings settings) throws IOException {
    address = Ports.claim(settings, Setting.HTTP_HOST, Setting.HTTP_PORT, "--port");
    AccessSettings access = new AccessSettings(settings);
    filter = new AccessFilter(new Logins(access.logins()), access.allowedHosts());
    identity = access.identity().orElse(null);
    timeout = settings.get(Setting.HTTP_TIMEOUT);
    workers =
        new ThreadPoolExecutor(
            0,
            Math.max(1, settings.get(Setting.HTTP_REQUESTS)),
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            BackgroundTasks.named("http"));
    vertx =
        Vertx.vertx(
            new VertxOptions()
                .setEventLoopPoolSize(1)
                .setMaxWorkerExecuteTime(Long.MAX_VALUE)
                .setFileSystemOptions(
                    new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
    router = Router.router(vertx);
    router.errorHandler(
        400, request -> new Problem(400, "the request is malformed").send(request.response()));
    router.errorHandler(
        405,
        request ->
            RequestNotes.passedOver(request)
                .orElseGet(
                    () -> new Problem(405, request.request().method() + " is not allowed here"))
                .send(request.response()));
    router.errorHandler(500, request -> Problem.of(request.failure()).send(request.response()));
  }

  /** To be called once the service's own pages are on the router, and before any source is. */
  public void listen() throws IOException {
    filter.guard(router);
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxChunkSize(64 * 1024)
            .setTcpKeepAlive(true);
    if (identity != null) {
      options.setSsl(true).setKeyCertOptions(KeyCertOptions.wrap(identity.keyManagers()));
    }
    IdleConnections idle = new IdleConnections(vertx, timeout);
    join(
        vertx
            .createHttpServer(options)
            .connectionHandler(idle::opened)
            .exceptionHandler(fault -> LOG.debug("A connection failed before its request", fault))
            .requestHandler(
                request -> {
                  idle.began(request);
                  router.handle(request);
                })
            .listen(address.getPort(), address.getHostString()));
  }

  public InetSocketAddress address() {
    return address;
  }

  /** How the console signs a browser in. */
  public SignIn signIn() {
    return filter;
  }

  long wrongLogins() {
    return filter.wrongLogins();
  }

  /** When the certificate ends, if TLS is on. */
  Optional<Instant> certificateEnd() {
    return Optional.ofNullable(identity).map(each -> each.certificate().getNotAfter().toInstant());
  }

  public Router router() {
    return router;
  }

  /** The threads on which routes serve requests. */
  public ExecutorService workers() {
    return workers;
  }

  @Override
  public void close() throws IOException {
    workers.shutdownNow();
    join(vertx.close());
  }

  private static void join(Future<?> work) throws IOException {
    try {
      work.toCompletionStage().toCompletableFuture().join();
    } catch (CompletionException e) {
      throw new IOException("the HTTP server failed", e.getCause());
    }
  }
}
