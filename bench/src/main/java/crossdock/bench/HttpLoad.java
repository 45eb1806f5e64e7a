package crossdock.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Posts one body to /convert over several connections, each waiting for its answer. */
record HttpLoad(int port, Answers answers) {
  static final int CONNECTIONS = 16;

  /** Requests answered a second. */
  double rate(byte[] body, Duration time) throws Exception {
    byte[] request = HttpLine.request("POST", "/convert?to=jsonl", body);
    long start = System.nanoTime();
    Callable<Long> client = () -> postUntil(request, start + time.toNanos());
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    try {
      long answered = 0;
      for (Future<Long> count : threads.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
        answered += count.get();
      }
      return answered * 1e9 / (System.nanoTime() - start);
    } finally {
      threads.shutdown();
    }
  }

  private long postUntil(byte[] request, long end) throws Exception {
    long answered = 0;
    try (HttpLine line = new HttpLine(port)) {
      while (System.nanoTime() < end) {
        HttpLine.Answer answer = line.send(request);
        if (answer.status != 200) {
          throw new IOException("a post was answered with " + answer.status);
        }
        answers.check(answer.body);
        answered++;
      }
    }
    return answered;
  }
}
