# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Applies each file dropped into data/changes/ to the table customers, whole or not at all.
# durable: queues the records first, so a database that is down only delays them.
- route:
    id: changes
    from:
      uri: "file:{{data}}/changes"
      steps:
        - to: "records:read?schema=change"
        - to: "durable:records:load?database=crm&table=customers&modeField=change&key=id&schema=change&create=true"

# Shows the result:  curl 'http://127.0.0.1:8080/customers?to=csv'
- route:
    id: customers
    from:
      uri: "platform-http:/customers?httpMethodRestrict=GET"
      steps:
        - to: "{{customers.source}}"
        - to: "records:write?defaultFormat=json"
