package crossdock.connector.rabbitmq;

import com.rabbitmq.client.ConnectionFactory;
import crossdock.background.BackgroundTasks;
import crossdock.record.UsageException;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.GeneralSecurityException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;

/** Where RabbitMQ is. A user and a password take the place of any in the URL. */
public record RabbitServer(String url, @Nullable String user, @Nullable String password) {
  /** RabbitMQ's own ceiling. The client's is lower, and one message past it would block a queue. */
  static final int MOST_BYTES = 512 << 20;

  /** Connects to nothing yet. */
  CachingConnectionFactory connections() {
    ConnectionFactory client = new ConnectionFactory();
    try {
      if (url.regionMatches(true, 0, "amqps:", 0, "amqps:".length())) {
        // Left alone, the client would trust every certificate.
        client.useSslProtocol(SSLContext.getDefault());
        client.enableHostnameVerification();
      }
      // The client would take a lone slash for a virtual host with no name.
      URI address = new URI(url.replaceFirst("/(?=$|\\?)", "")).parseServerAuthority();
      if (address.getHost() == null) {
        throw new URISyntaxException("", "no host");
      }
      client.setUri(address);
    } catch (URISyntaxException | GeneralSecurityException | IllegalArgumentException e) {
      // The fault's own words may hold the password.
      throw new UsageException(
          "crossdock.rabbitmq.url must look like amqp://HOST:PORT/VHOST, or the same with amqps");
    }
    if (user != null) {
      client.setUsername(user);
    }
    if (password != null) {
      client.setPassword(password);
    }
    client.setAutomaticRecoveryEnabled(false);
    // Without an executor, closing a socket first flushes it, and so waits behind a blocked write.
    client.setShutdownExecutor(
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            BackgroundTasks.named("rabbitmq-close")));
    client.setConnectionTimeout(10_000);
    client.setChannelRpcTimeout(30_000);
    client.setMaxInboundMessageBodySize(MOST_BYTES + 1);
    CachingConnectionFactory connections = new CachingConnectionFactory(client);
    connections.setConnectionNameStrategy(any -> "crossdock");
    return connections;
  }

  @Override
  public String toString() {
    return "RabbitMQ";
  }
}
