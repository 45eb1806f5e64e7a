package crossdock.service;

import crossdock.camel.http.Problem;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The HTTP server, which the routes' doors and the service's own pages share. */
final class WebServer implements AutoCloseable {
  private final InetSocketAddress address;
  private final Vertx vertx;
  private final Router router;
  private final ExecutorService workers;

  WebServer(Settings settings) throws IOException {
    address = Ports.claim(settings, Setting.HTTP_HOST, Setting.HTTP_PORT, "--port");
    workers =
        new ThreadPoolExecutor(
            0,
            Math.max(1, settings.number(Setting.HTTP_REQUESTS)),
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>());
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
            new Problem(405, request.request().method() + " is not allowed here")
                .send(request.response()));
    router.errorHandler(500, request -> Problem.of(request.failure()).send(request.response()));
  }

  void listen() throws IOException {
    HttpServerOptions options =
        new HttpServerOptions()
            .setHttp2ClearTextEnabled(false)
            .setMaxChunkSize(64 * 1024)
            .setTcpKeepAlive(true);
    join(
        vertx
            .createHttpServer(options)
            .requestHandler(router)
            .listen(address.getPort(), address.getHostString()));
  }

  InetSocketAddress address() {
    return address;
  }

  Router router() {
    return router;
  }

  /** The threads on which routes serve requests. */
  ExecutorService workers() {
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
