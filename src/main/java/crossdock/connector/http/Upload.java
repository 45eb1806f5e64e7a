package crossdock.connector.http;

import crossdock.convert.Explanation;
import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A request's body on its way from the event loop to a worker, a few buffers at a time. Of a
 * multipart form it is the one file. Any other body is taken as it is, whatever type it claims to
 * be.
 */
public final class Upload {
  private static final int MOST_WAITING = 16;
  private static final Object END = new Object();

  private final HttpServerRequest request;
  private final Context eventLoop;
  private final BlockingQueue<Object> waiting = new LinkedBlockingQueue<>();
  private final boolean form;
  private volatile @Nullable String fileName;
  private volatile @Nullable String contentType;
  private volatile boolean discarding;

  /** To be called on the event loop. */
  public Upload(HttpServerRequest request, Context eventLoop) {
    this.request = request;
    this.eventLoop = eventLoop;
    this.contentType = request.getHeader("Content-Type");
    this.form =
        String.valueOf(contentType).toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    if (request.isEnded()) {
      waiting.add(END);
      return;
    }
    request.exceptionHandler(waiting::add).endHandler(ended -> waiting.add(END));
    if (!form) {
      request.handler(this::offer);
      return;
    }
    request
        .setExpectMultipart(true)
        .uploadHandler(
            file -> {
              if (fileName != null) {
                waiting.add(
                    new Problem(400, "the form holds more than one file (send one at a time)"));
              }
              fileName = file.filename();
              contentType = file.contentType();
              file.handler(this::offer);
            });
  }

  private void offer(Buffer buffer) {
    if (!discarding) {
      waiting.add(buffer);
      if (waiting.size() >= MOST_WAITING) {
        request.pause();
      }
    }
  }

  /** Asks for the body, and waits for all of it. */
  public ByteSource receive(Scratch scratch, Limits limits, Duration patience)
      throws IOException, InterruptedException {
    String announced = request.getHeader("Content-Length");
    requireAtMost(limits, announced == null ? 0 : Long.parseLong(announced));
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      request.response().writeContinue();
    }
    try (Spool spool = new Spool(scratch)) {
      long size = 0;
      for (Buffer buffer = next(patience); buffer != null; buffer = next(patience)) {
        size += buffer.length();
        requireAtMost(limits, size);
        spool.write(buffer.getBytes());
      }
      if (form && fileName == null) {
        throw new Problem(
            400, "the form holds no file (send the data as the body, or as a file field)");
      }
      return spool.finish();
    }
  }

  private @Nullable Buffer next(Duration patience) throws InterruptedException {
    if (waiting.isEmpty()) {
      resume();
    }
    Object next = waiting.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
    if (next == null) {
      throw new Problem(
          408, "nothing more of the body came for " + patience.toSeconds() + " seconds");
    }
    if (next instanceof Throwable fault) {
      throw fault instanceof Problem problem
          ? problem
          : new Problem(400, "the body did not arrive whole: " + Explanation.of(fault));
    }
    return next instanceof Buffer buffer ? buffer : null;
  }

  private static void requireAtMost(Limits limits, long size) {
    if (size > limits.of(Limits.Limit.INPUT_SIZE)) {
      throw new Problem(
          413, "the body is " + limits.exceeded(Limits.Limit.INPUT_SIZE).getMessage());
    }
  }

  /** Lets the rest of a refused body pass, so that its client gets to read the refusal. */
  public void discard() {
    discarding = true;
    resume();
  }

  private void resume() {
    eventLoop.runOnContext(
        now -> {
          if (!request.isEnded()) {
            request.resume();
          }
        });
  }

  public @Nullable String fileName() {
    return fileName;
  }

  public @Nullable String contentType() {
    return contentType;
  }
}
