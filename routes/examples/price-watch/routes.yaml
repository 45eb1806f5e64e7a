# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Fetches the price tables of two web sites on a schedule, and keeps the latest prices in one table.
# Each site has its own route, so that one which is down does not hold up the other, and its own
# schema, which gives its columns the common names and reads its way of writing numbers.
- route:
    id: north
    from:
      uri: "quartz:north?cron={{prices.schedule}}&stateful=true"
      steps:
        - to: "{{north.url}}"
        - to: "records:read?format=html&in.table=table.prices&schema=north"
        - to: "direct:store"

- route:
    id: south
    from:
      uri: "quartz:south?cron={{prices.schedule}}&stateful=true"
      steps:
        - to: "{{south.url}}"
        - to: "records:read?format=html&schema=south"
        - to: "direct:store"

- route:
    id: store
    from:
      uri: "direct:store"
      steps:
        - to: "durable:records:load?database=prices&table=prices&mode=upsert&schema=price&create=true"
