# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Saves each message of a RabbitMQ queue, whatever its format, as a CSV file in data/outbox/.
# It is acknowledged once that is done. One that cannot be read becomes a dead letter.
- route:
    id: orders-from-rabbitmq
    from:
      uri: "spring-rabbitmq:default?queues={{orders.queue}}"
      steps:
        - to: "records:convert?format=csv"
        - to: "file:{{data}}/outbox"

# Publishes each file in data/shipments/ as JSON. On the default exchange, the routing key names the queue.
# If there is no such queue the message becomes a dead letter, to be replayed when there is.
- route:
    id: shipments-to-rabbitmq
    from:
      uri: "file:{{data}}/shipments"
      steps:
        - to: "records:convert?format=json"
        - to: "durable:spring-rabbitmq:default?routingKey={{shipments.queue}}"
