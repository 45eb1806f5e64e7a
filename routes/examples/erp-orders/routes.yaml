# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Turns each sheet of order lines dropped into data/orders/ into the ERP's nested orders.
# The lines of an order need not be adjacent. If one is bad, its whole order goes back.
- route:
    id: erp-orders
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:read?rejects=file:{{data}}/returns"
        - to: "records:map?map=erp-order"
        - to: "records:write?format=json"
        - to: "durable:{{erp.url}}"
