# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Every ten minutes, fetches the contacts that have changed, and keeps a table of them.
- route:
    id: contacts
    from:
      uri: "timer:contacts?period=600000"
      steps:
        - to: "records:fetch?api=crm&resource=/contacts&query.updated_since=:mark\
            &paging=cursor&next=/meta/next&nextParam=after&in.path=/data\
            &mark=updated_at&markStart=2031-01-01T00:00:00Z&markKey=id&markOverlap=5m\
            &schema=contact&rejects=file:{{data}}/rejects"
        - to: "durable:records:load?database=warehouse&table=contacts&mode=upsert&schema=contact&create=true"
