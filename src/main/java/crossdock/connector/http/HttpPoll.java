package crossdock.connector.http;

import crossdock.camel.body.HeaderPolicy;
import org.apache.camel.DynamicPollingConsumer;
import org.apache.camel.Exchange;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.component.http.HttpPollingConsumer;

/**
 * The call of {@code pollEnrich} and {@code poll}, whose answer's headers are not sent on either.
 */
final class HttpPoll extends HttpPollingConsumer implements DynamicPollingConsumer {
  HttpPoll(HttpEndpoint endpoint) {
    super(endpoint);
  }

  @Override
  public Exchange receive(Exchange asking) {
    return marked(asking, receive());
  }

  @Override
  public Exchange receive(Exchange asking, long timeout) {
    return marked(asking, receive(timeout));
  }

  @Override
  public Exchange receiveNoWait(Exchange asking) {
    return marked(asking, receiveNoWait());
  }

  private static Exchange marked(Exchange asking, Exchange answer) {
    HeaderPolicy.markFromAnswer(
        asking, answer.getMessage(), answer.getMessage().getHeaders().keySet());
    return answer;
  }
}
