# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Saves each message of the topic orders, whatever its format, as a CSV file in data/outbox/.
# Its offset is committed once that is done. One that cannot be read becomes a dead letter.
- route:
    id: orders-from-kafka
    from:
      uri: "kafka:orders"
      steps:
        - to: "records:convert?format=csv"
        - to: "file:{{data}}/outbox"

# Sends each record of a file in data/shipments/ to the topic shipments, keyed by its order.
- route:
    id: shipments-to-kafka
    from:
      uri: "file:{{data}}/shipments"
      steps:
        - to: "records:read"
        - split:
            simple: "${body}"
            streaming: true
            stopOnException: true
            steps:
              - setHeader:
                  name: CamelKafkaKey
                  simple: "${body[order_id]}"
              - to: "records:write?format=jsonl"
              - to: "durable:kafka:shipments"
