# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# A file of orders in any format, dropped into data/orders/, comes out as JSON in data/outbox/.
# The input then moves to data/archive/, or to data/failed/ with a .error.txt beside it.
- route:
    id: orders
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:read?schema=order"
        - to: "records:write?format=json"
        - to: "file:{{data}}/outbox"
