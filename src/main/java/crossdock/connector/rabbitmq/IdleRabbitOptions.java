package crossdock.connector.rabbitmq;

import java.util.Set;
import java.util.regex.Pattern;

/** The options in Camel's catalog that have no effect on {@code spring-rabbitmq:}. */
final class IdleRabbitOptions {
  static final Set<String> AS_SOURCE =
      names(
"""
allowNullBody asyncConsumer autoDeclareProducer autoStartup bridgeErrorHandler confirm
exceptionHandler exchangePattern lazyStartProducer maxConcurrentConsumers
maximumRetryAttempts messageListenerContainerType rejectAndDontRequeue replyTimeout
synchronous testConnectionOnStartup usePublisherConnection
""");

  static final Set<String> AS_DESTINATION =
      names(
"""
acknowledgeMode allowNullBody asyncConsumer autoStartup bridgeErrorHandler
concurrentConsumers confirm disableReplyTo exceptionHandler exchangePattern exclusive
maxConcurrentConsumers maximumRetryAttempts messageListenerContainerType noLocal
prefetchCount rejectAndDontRequeue retry retryDelay synchronous
testConnectionOnStartup usePublisherConnection
""");

  private static final Pattern STOCK_SOURCE =
      Pattern.compile("[?&](acknowledgeMode|retry|message(Properties)?Converter)=");
  private static final Pattern STOCK_DESTINATION =
      Pattern.compile("[?&](replyTimeout|message(Properties)?Converter)=");

  private IdleRabbitOptions() {}

  /** Whether a URI is served by Camel's own consumer or producer, which honours these options. */
  static boolean isCamelsOwn(String uri, boolean asSource) {
    return (asSource ? STOCK_SOURCE : STOCK_DESTINATION).matcher(uri).find();
  }

  private static Set<String> names(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
