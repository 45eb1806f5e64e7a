package crossdock.connector.http;

import crossdock.background.BackgroundTasks;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.io.entity.HttpEntityWrapper;
import org.apache.hc.core5.util.Timeout;

/**
 * Holds each phase of a call to the response time-out: sending the body, waiting for the answer's
 * headers, and reading its body. HttpClient's own time-outs cover a single read and no write, so a
 * background task closes the connections that are late.
 */
final class CallDeadlines {
  private static final Duration SWEEP = Duration.ofMillis(200);
  private static final int BLOCK = 16 * 1024;

  /** Up to this much of an unread answer is drained, so that its connection can be used again. */
  private static final int MOST_DRAINED = 64 * 1024;

  private final BackgroundTasks tasks;
  private final AtomicBoolean sweeping = new AtomicBoolean();
  private final Set<Call> calls = ConcurrentHashMap.newKeySet();

  CallDeadlines(BackgroundTasks tasks) {
    this.tasks = tasks;
  }

  /**
   * The interceptor for HttpClient's last step, where the connection is open.
   *
   * @param socketTimeout applies if there is no response time-out; with neither there is no
   *     deadline
   */
  ExecChainHandler interceptor(Duration socketTimeout) {
    return (request, scope, chain) -> {
      Timeout given = scope.clientContext.getRequestConfigOrDefault().getResponseTimeout();
      Duration timeout = given == null ? socketTimeout : given.toDuration();
      if (timeout.isZero()) {
        return chain.proceed(request, scope);
      }
      if (!sweeping.getAndSet(true)) {
        tasks.every(
            SWEEP, "end the HTTP calls that are late", () -> calls.forEach(Call::abortIfLate));
      }
      return new Call(timeout, scope).execute(request, chain);
    };
  }

  /** One request and its answer. */
  private final class Call {
    private final Duration timeout;
    private final TransferDeadline deadline;
    private final ExecChain.Scope scope;
    private volatile boolean sending;
    private volatile boolean aborted;

    Call(Duration timeout, ExecChain.Scope scope) {
      this.timeout = timeout;
      this.deadline = new TransferDeadline(timeout);
      this.scope = scope;
    }

    void abortIfLate() {
      if (deadline.nanosLeft() < 0) {
        aborted = true;
        scope.execRuntime.discardEndpoint();
      }
    }

    ClassicHttpResponse execute(ClassicHttpRequest request, ExecChain chain)
        throws IOException, HttpException {
      HttpEntity body = request.getEntity();
      if (body != null) {
        request.setEntity(new RequestBody(body));
      }
      calls.add(this);
      try {
        ClassicHttpResponse response = chain.proceed(request, scope);
        deadline.restart();
        if (response.getEntity() != null) {
          response.setEntity(new ResponseBody(response.getEntity()));
        }
        return response;
      } catch (IOException | IllegalStateException e) {
        if (aborted || e instanceof SocketTimeoutException) {
          throw late(
              sending
                  ? "the body " + deadline.describe()
                  : "no answer came within " + timeout.toMillis() + " ms");
        }
        throw e;
      } finally {
        calls.remove(this);
        request.setEntity(body);
      }
    }

    private IOException late(String what) {
      return new SocketTimeoutException(
          "the call to " + scope.route.getTargetHost() + " timed out: " + what);
    }

    private final class RequestBody extends HttpEntityWrapper {
      RequestBody(HttpEntity body) {
        super(body);
      }

      @Override
      public void writeTo(OutputStream connection) throws IOException {
        sending = true;
        super.writeTo(
            new FilterOutputStream(connection) {
              @Override
              public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; done += BLOCK) {
                  int count = Math.min(BLOCK, length - done);
                  out.write(bytes, offset + done, count);
                  deadline.moved(count);
                }
              }
            });
        sending = false;
        deadline.restart();
      }
    }

    private final class ResponseBody extends HttpEntityWrapper {
      private final InputStream content;

      ResponseBody(HttpEntity body) throws IOException {
        super(body);
        content = new ResponseStream(body.getContent());
      }

      @Override
      public InputStream getContent() {
        return content;
      }

      @Override
      public void writeTo(OutputStream out) throws IOException {
        content.transferTo(out);
      }

      @Override
      public void close() throws IOException {
        content.close();
      }
    }

    /** HttpClient's own stream reads to the end when it is closed, however long that takes. */
    private final class ResponseStream extends InputStream {
      private final InputStream in;
      private boolean ended;

      ResponseStream(InputStream in) {
        this.in = in;
      }

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        if (ended) {
          return -1;
        }
        calls.add(Call.this);
        try {
          int count = in.read(buffer, offset, length);
          ended = count < 0;
          deadline.moved(Math.max(0, count));
          return count;
        } catch (IOException e) {
          throw aborted || e instanceof SocketTimeoutException
              ? late("the answer " + deadline.describe())
              : e;
        } finally {
          calls.remove(Call.this);
        }
      }

      /** Whoever closes it has what they need, so a fault in the rest only costs the connection. */
      @Override
      public void close() {
        if (!ended && !drain()) {
          ended = true;
          scope.execRuntime.discardEndpoint();
        }
      }

      private boolean drain() {
        try {
          return readNBytes(MOST_DRAINED).length < MOST_DRAINED;
        } catch (IOException e) {
          return false;
        }
      }
    }
  }
}
