# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Posts each file dropped into data/orders/ to a web service, as JSON.
# durable: queues it first, so it is delivered even if the receiver is down for days.
- route:
    id: orders-to-receiver
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:convert?format=json"
        - to: "durable:{{receiver.url}}"
