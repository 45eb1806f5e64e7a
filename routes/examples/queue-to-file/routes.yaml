# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Saves each message on the queue orders, whatever its format, as a CSV file in data/outbox/.
# The file is named after the message's fileName header, or else after its receipt.
- route:
    id: orders-to-file
    from:
      uri: "jms:queue:orders"
      steps:
        - to: "records:convert?format=csv"
        - to: "file:{{data}}/outbox"
