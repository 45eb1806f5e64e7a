package crossdock.connector.jms;

import java.util.Set;
import java.util.regex.Pattern;

/** The options in Camel's catalog that have no effect on {@code jms:}. */
final class IdleJmsOptions {
  static final Set<String> AS_SOURCE =
      names(
"""
allowReplyManagerQuickStop allowSerializedHeaders artemisStreamingEnabled
asyncConsumer correlationProperty deliveryDelay deliveryMode deliveryPersistent
deserializationFilter disableTimeToLive eagerLoadingOfProperties eagerPoisonBody
exceptionHandler exchangePattern explicitQosEnabled includeAllJMSXProperties
includeSentJMSMessageID lazyStartProducer mapJmsMessage messageConverter
messageIdEnabled messageTimestampEnabled objectMessageEnabled preserveMessageQos
priority replyCorrelationProperty replyToCacheLevelName replyToConcurrentConsumers
replyToConsumerType replyToDeliveryPersistent replyToDestinationSelectorName
replyToMaxConcurrentConsumers replyToOnTimeoutMaxConcurrentConsumers replyToOverride
replyToType requestTimeout requestTimeoutCheckerInterval synchronous
temporaryQueueResolver timeToLive transactedInOut transferException transferExchange
waitForProvisionCorrelationToBeUpdatedCounter
waitForProvisionCorrelationToBeUpdatedThreadSleepingTime
waitForTemporaryReplyToToBeUpdatedCounter
waitForTemporaryReplyToToBeUpdatedThreadSleepingTime
""");

  static final Set<String> AS_DESTINATION =
      names(
"""
acceptMessagesWhileStopping artemisConsumerPriority artemisStreamingEnabled
asyncConsumer autoStartup cacheLevel cacheLevelName concurrentConsumers consumerType
durableSubscriptionName eagerLoadingOfProperties eagerPoisonBody exceptionHandler
exposeListenerSession maxConcurrentConsumers replyToDeliveryPersistent
replyToSameDestinationAllowed selector subscriptionDurable subscriptionName
subscriptionShared synchronous
""");

  private static final Pattern STOCK_SOURCE =
      Pattern.compile("^jms:(//)?(topic|temp(-queue|-topic)?):");

  private IdleJmsOptions() {}

  /** Whether a URI is served by Camel's own consumer or producer, which honours these options. */
  static boolean isCamelsOwn(String uri, boolean asSource) {
    return asSource && STOCK_SOURCE.matcher(uri).find();
  }

  private static Set<String> names(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
