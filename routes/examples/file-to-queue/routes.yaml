# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Sends each record of a file dropped into data/orders/ to the queue orders, as one JSON message.
# The whole file is checked before the first record is sent, so a broken file sends nothing.
- route:
    id: orders-to-queue
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:read"
        - split:
            simple: "${body}"
            streaming: true
            steps:
              - to: "records:write?format=jsonl"
              - to: "jms:queue:orders"
