package crossdock.connector.kafka;

import java.util.Set;
import java.util.regex.Pattern;

/** The options in Camel's catalog that have no effect on {@code kafka:}. */
final class IdleKafkaOptions {
  static final Set<String> AS_SOURCE =
      names(
"""
autoCommitEnable autoCommitIntervalMs batchWithIndividualHeaders batchingIntervalMs
breakOnFirstError bridgeErrorHandler bufferMemorySize compressionCodec
deliveryTimeoutMs enableIdempotence exceptionHandler exchangePattern headerSerializer
kafkaManualCommitFactory key keySerializer lazyStartProducer lingerMs maxBlockMs
maxInFlightRequest maxRequestSize partitionKey partitioner partitionerIgnoreKeys
pollOnError pollTimeoutMs preValidateHostAndPort producerBatchSize
queueBufferingMaxMessages recordMetadata requestRequiredAcks requestTimeoutMs retries
shutdownTimeout synchronous transacted transactionalId useIterator valueSerializer
workerPool workerPoolCoreSize workerPoolMaxSize
""");

  static final Set<String> AS_DESTINATION =
      names(
"""
allowManualCommit autoCommitEnable autoCommitIntervalMs autoOffsetReset
batchWithIndividualHeaders batching batchingIntervalMs breakOnFirstError
bridgeErrorHandler checkCrcs commitTimeoutMs consumerRequestTimeoutMs consumersCount
exceptionHandler exchangePattern fetchMaxBytes fetchMinBytes fetchWaitMaxMs groupId
groupInstanceId groupProtocol groupRemoteAssignor headerDeserializer
heartbeatIntervalMs isolationLevel kafkaManualCommitFactory keyDeserializer
maxPartitionFetchBytes maxPollIntervalMs maxPollRecords offsetRepository
partitionAssignor pollOnError pollTimeoutMs preValidateHostAndPort
queueBufferingMaxMessages seekTo sessionTimeoutMs shutdownTimeout specificAvroReader
synchronous topicIsPattern useIterator valueDeserializer workerPool workerPoolCoreSize
workerPoolMaxSize
""");

  private static final Pattern STOCK_SOURCE =
      Pattern.compile(
          "[?&]((allowManualCommit|batching)=true|(offsetRepository|seekTo)="
              + "|(key|value)Deserializer=(?!"
              + TopicEndpoint.PLAIN
              + "))");
  private static final Pattern STOCK_DESTINATION =
      Pattern.compile(
          "[?&](transacted=true|transactionalId=|(key|value)Serializer=(?!"
              + TopicEndpoint.PLAIN
              + "))");

  private IdleKafkaOptions() {}

  /** Whether a URI is served by Camel's own consumer or producer, which honours these options. */
  static boolean isCamelsOwn(String uri, boolean asSource) {
    return (asSource ? STOCK_SOURCE : STOCK_DESTINATION).matcher(uri).find();
  }

  private static Set<String> names(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
