# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Uses the format cards and the step mask, which the plug-in in src/ adds. Each file dropped into
# data/customers/ is written as cards, with all but the end of each account number hidden.
#
#   routes/plugins/build routes/examples/plugin
#   CROSSDOCK_PLUGINS=routes/examples/plugin/plugins ./crossdock formats cards
- route:
    id: customers
    from:
      uri: "file:{{data}}/customers"
      steps:
        - to: "records:read"
        - to: "records:mask?field=account"
        - to: "records:write?format=cards"
        - to: "file:{{data}}/outbox"
