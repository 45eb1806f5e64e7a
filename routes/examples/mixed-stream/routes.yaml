# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Parts each file dropped into data/events/ by record type: day.xml gives day-order.psv,
# day-payment.psv and day-refund.psv in data/outbox/. A type that the schema lacks fails the file.
- route:
    id: events
    from:
      uri: "file:{{data}}/events"
      steps:
        - to: "records:read?schema=events"
        - to: "records:split"
        - split:
            simple: "${body}"
            steps:
              - to: "records:write?format=psv"
              - to: "file:{{data}}/outbox"
