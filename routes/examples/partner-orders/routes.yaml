# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Two partners send orders, each with its own columns and format, into data/partners/NAME/.
# The good ones come out alike in data/outbox/. The bad ones go to data/returns/NAME/ as they were
# typed, with the reason, for the partner to mend and send again.
- route:
    id: nordwerk
    from:
      uri: "file:{{data}}/partners/nordwerk"
      steps:
        - to: "records:read?schema=nordwerk&rejects=file:{{data}}/returns/nordwerk&maxRejects=100,50%"
        - to: "records:set?field=partner&value='nordwerk'"
        - to: "direct:orders"

- route:
    id: bluebay
    from:
      uri: "file:{{data}}/partners/bluebay"
      steps:
        - to: "records:read?rejects=file:{{data}}/returns/bluebay&maxRejects=100,50%"
        - to: "records:flatten"
        - to: "records:rename?fields=ref:order_id,date:placed,item.code:sku,item.count:quantity,item.price:unit_price"
        - to: "records:set?field=partner&value='bluebay'"
        - to: "direct:orders"

- route:
    id: orders
    from:
      uri: "direct:orders"
      steps:
        - to: "records:lookup?table=products&by=sku&take=name:product"
        - to: "records:set?field=total&value=quantity * unit_price"
        - to: "records:write?format=csv&schema=order"
        - to: "file:{{data}}/outbox"
