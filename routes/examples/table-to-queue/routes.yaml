# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Every minute, puts the orders that have changed on a queue, as one numbered message.
- route:
    id: orders
    from:
      uri: "timer:orders?period=60000"
      steps:
        - to: "records:query?database=shop\
            &sql=select id, state, updated_at from orders where updated_at >= :mark order by updated_at, id\
            &mark=updated_at&markStart=2031-01-01 00:00:00&markKey=id,state&markOverlap=5m"
        - to: "records:sequence?name=order-batches&header=batch"
        - to: "records:write?format=json"
        - to: "jms:queue:order-changes"
