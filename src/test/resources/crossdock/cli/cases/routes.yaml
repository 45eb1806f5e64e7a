- onException:
    exception: [java.io.IOException]
    redeliveryPolicy: {maximumRedeliveries: 1, redeliveryDelay: 0}

- beans:
    - name: partner
      type: org.apache.camel.component.http.HttpComponent

- route:
    id: items
    from:
      uri: "file:{{real.folder}}/in"
      steps:
        - to: "records:read?schema=item&rejects=file:{{real.folder}}/bad"
        - to: "records:write?defaultFormat=json"
        - to: "file:{{data}}/out?fileName=new/${file:name}"

- route:
    id: everywhere
    from:
      uri: "timer:often?period=1&delay=0"
      steps:
        - to: "records:read?file=samples/items.csv"
        - to: "records:load?database=shop&table=items"
        - to: "records:write?format=csv"
        - wireTap: {uri: "file:{{real.folder}}/tap"}
        - to: "durable:direct:later?durable.name=later"
        - to: "partner:127.0.0.1:{{receiver.port}}/bean"
        - toD: "{{receiver.url}}/items/${header.shop}?page=1"

- route:
    id: later
    from:
      uri: "direct:later"
      steps:
        - to: "records:convert"
        - recipientList:
            constant: "jms:queue:a,jms:queue:b"

- route:
    id: asks
    from:
      uri: "platform-http:/asks"
      steps:
        - to: "records:query?database=shop&sql=select * from items where id > ?&headers=after&schema=item"
        - to: "records:write?format=json"

- route:
    id: looks
    from:
      uri: "direct:looks"
      steps:
        - to: "records:read?format=csv"
        - to: "records:lookup?table=countries&by=code&take=name"

- route:
    id: calls
    from:
      uri: "jms:queue:calls"
      steps:
        - to: "{{receiver.url}}/rates"
        - to: "records:convert?format=csv"
        - to: "jms:queue:rates"

- route:
    id: polls
    from:
      uri: "direct:polls"
      steps:
        - pollEnrich:
            simple: "file:{{real.folder}}/in"
        - to: "records:read"

- route:
    id: gathers
    from:
      uri: "direct:gathers"
      steps:
        - aggregate:
            aggregationStrategy: "#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy"
            correlationExpression: {constant: all}
            completionSize: 2
            steps:
              - to: "durable:jms:queue:gathered"

- route:
    id: computed
    from:
      uri: "direct:computed"
      steps:
        - toD: "durable:jms:queue:${header.queue}"

- route:
    id: stores
    from:
      uri: "platform-http:/stores"
      steps:
        - to: "records:read"
        - to: "records:load?database=shop&table=items"
