package crossdock.connector.http;

import crossdock.convert.Explanation;
import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import io.netty.handler.codec.DecoderException;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerFileUpload;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request's body on its way from the event loop to a worker, a few buffers at a time. Of a
 * multipart form it is the one file. Any other body is taken as it is, whatever type it claims to
 * be.
 */
public final class Upload {
  /** How long a request that has arrived waits for memory, before it gets 503. */
  public static final Duration MEMORY_WAIT = Duration.ofSeconds(20);

  private static final int MOST_WAITING = 8;

  /** A form's closing boundary is sought in this many of its last bytes. */
  private static final int FORM_TAIL = 8 * 1024;

  private static final Pattern BOUNDARY =
      Pattern.compile("(?i);\\s*boundary\\s*=\\s*\"?([^\";]*[^\";\\s])");
  private static final Object END = new Object();

  private final HttpServerRequest request;
  private final Context eventLoop;
  private final BlockingQueue<Object> waiting = new LinkedBlockingQueue<>();
  private final boolean form;
  private volatile @Nullable String fileName;
  private volatile @Nullable String contentType;
  private volatile boolean discarding;
  private Buffer formTail = Buffer.buffer();

  /** To be called on the event loop. */
  public Upload(HttpServerRequest request, Context eventLoop) {
    this.request = request;
    this.eventLoop = eventLoop;
    this.contentType = request.getHeader("Content-Type");
    this.form = isForm(request);
    if (request.isEnded()) {
      waiting.add(END);
      return;
    }
    request.exceptionHandler(waiting::add);
    if (form) {
      expectForm();
    } else {
      request.handler(this::offer).endHandler(ended -> waiting.add(END));
    }
  }

  static boolean isForm(HttpServerRequest request) {
    return String.valueOf(request.getHeader("Content-Type"))
        .toLowerCase(Locale.ROOT)
        .startsWith("multipart/form-data");
  }

  /** Netty's decoder does not say whether a form reached its end, so that is checked here. */
  private void expectForm() {
    Matcher boundary = BOUNDARY.matcher(request.getHeader("Content-Type"));
    if (!boundary.find()) {
      waiting.add(new Problem(400, "the form's Content-Type names no boundary"));
      return;
    }
    try {
      request.setExpectMultipart(true);
    } catch (IllegalStateException | DecoderException e) {
      waiting.add(new Problem(400, "the form cannot be read: " + Explanation.of(e)));
      return;
    }
    String closing = "--" + boundary.group(1) + "--";
    request
        .uploadHandler(this::acceptFile)
        .handler(this::keepTail)
        .endHandler(
            ended ->
                waiting.add(
                    formTail
                            .toString(StandardCharsets.ISO_8859_1)
                            .lines()
                            .map(String::strip)
                            .anyMatch(closing::equals)
                        ? END
                        : new Problem(
                            400, "the form ends before its closing boundary (send it again)")));
  }

  private void acceptFile(HttpServerFileUpload file) {
    if (fileName != null) {
      waiting.add(new Problem(400, "the form holds more than one file (send one at a time)"));
    }
    fileName = file.filename();
    contentType = file.contentType();
    file.handler(this::offer);
  }

  private void keepTail(Buffer buffer) {
    Buffer joined = buffer.length() >= FORM_TAIL ? buffer : formTail.appendBuffer(buffer);
    formTail =
        Buffer.buffer(joined.getBytes(Math.max(0, joined.length() - FORM_TAIL), joined.length()));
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
  public ByteSource receive(Scratch scratch, Limits limits, Duration timeout)
      throws IOException, InterruptedException {
    String announced = request.getHeader("Content-Length");
    requireAtMost(limits, announced == null ? 0 : Long.parseLong(announced));
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      request.response().writeContinue();
    }
    try (Spool spool = new Spool(scratch)) {
      TransferDeadline deadline = new TransferDeadline(timeout);
      long size = 0;
      for (Buffer buffer = next(deadline); buffer != null; buffer = next(deadline)) {
        deadline.moved(buffer.length());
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

  private @Nullable Buffer next(TransferDeadline deadline) throws InterruptedException {
    if (waiting.isEmpty()) {
      resume();
    }
    Object next = waiting.poll(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
    if (next == null) {
      throw new Problem(408, "the body " + deadline.describe());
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

  /** Drops the rest of a refused body, so that its client gets to read the refusal. */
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
