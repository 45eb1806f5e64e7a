package crossdock.apiclient;

import crossdock.convert.Explanation;
import crossdock.record.OutageException;
import crossdock.record.Scratch;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Calls an API over HTTP, with its login and at its rate. It follows redirects, and tries again
 * what may pass. The login and the API's headers go only to the origin of its URL.
 */
record RetryingTransport(
    String api,
    URI url,
    Map<String, String> headers,
    ApiLogin login,
    CallPacer pacer,
    HttpCalls http)
    implements ApiTransport {

  private static final int MOST_ATTEMPTS = 6;
  private static final int MOST_REDIRECTS = 5;
  private static final Duration FIRST_DELAY = Duration.ofMillis(100);

  @Override
  public ApiAnswer call(ApiCall call, Scratch scratch) throws IOException {
    ApiAnswer answer = withRetries(call, scratch);
    for (int hops = 0; hops < MOST_REDIRECTS && isRedirect(answer); hops++) {
      URI target = ApiUris.follow(answer.call().uri(), answer.header("Location"));
      if (!call.method().equals("GET") && !ApiUris.haveSameOrigin(url, target)) {
        break;
      }
      answer = withRetries(call.at(target), scratch);
    }
    return answer;
  }

  /** Only 307 and 308 ask for the same method and body again. */
  private static boolean isRedirect(ApiAnswer answer) {
    Set<Integer> statuses =
        answer.call().method().equals("GET") ? Set.of(301, 302, 303, 307, 308) : Set.of(307, 308);
    return statuses.contains(answer.status()) && !answer.header("Location").isEmpty();
  }

  private ApiAnswer withRetries(ApiCall call, Scratch scratch) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Duration delay = FIRST_DELAY.multipliedBy(1L << (attempt - 1));
      try {
        ApiAnswer answer = loggedIn(call, scratch);
        if (!answer.mayPass()) {
          return answer;
        }
        answer.retryAfter().ifPresent(pacer::pause);
        if (attempt == MOST_ATTEMPTS) {
          return answer;
        }
      } catch (OutageException lasting) {
        throw lasting;
      } catch (IOException e) {
        if (attempt == MOST_ATTEMPTS) {
          throw new OutageException("the API " + api + " cannot be reached: " + Explanation.of(e));
        }
      }
      pacer.pause(delay);
    }
  }

  private ApiAnswer loggedIn(ApiCall call, Scratch scratch) throws IOException {
    if (!ApiUris.haveSameOrigin(url, call.uri())) {
      pacer.awaitTurn();
      return http.make(call, Map.of(), scratch);
    }
    for (boolean renewed = false; ; renewed = true) {
      pacer.awaitTurn();
      String authorization = login.authorization(scratch);
      Map<String, String> all = new HashMap<>(headers);
      if (!authorization.isEmpty()) {
        all.put("Authorization", authorization);
      }
      ApiAnswer answer = http.make(call, all, scratch);
      if (answer.status() != 401 || renewed || !login.renewAfter(authorization)) {
        return answer;
      }
    }
  }
}
