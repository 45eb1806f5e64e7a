# Ways to write an endpoint that the service takes, and that a check must let pass.
- route:
    id: parameters
    description: "A {{remark}} is only text"
    from:
      uri: file
      parameters:
        directoryName: "{{partner.folder}}"
        includeExt: csv
        delay: 5000
        maxMessagesPerPoll: "{{?partner.most}}"
      steps:
        - to:
            uri: "records:read"
            parameters:
              schema: orders
              in.delimiter: ";"
              rejects: "direct:rejects"
        - to:
            uri: "records:set"
            parameters:
              field: more
              value: "RAW{quantity + 1}"
        - to: "records:lookup?table=countries&by=country&key=code&take=name"
        - to: "records:filter?where=more > 1 && name != 'x'"
        - to: "durable:records:load?database=shop&table=orders"
        - to: "records:write?format={{partner.format:json}}&fields=id,name"
        - to: "durable:{{partner.url}}?forwardHeaders=X-Kind&page=2&httpMethod=PUT&durable.retryFor=2h"
        - to: "durable:direct:deliver"
        - to: "file:{{env:CROSSDOCK_TEST_UNSET:out}}?fileexist=append&auto-create=false&fileName=${date:now:yyyyMMdd}.json"
        - to: "jms:queue:orders?timeToLive=60000&priority={{?partner.priority}}"
        - to:
            uri: "direct:to-come"
            disabled: true

- route:
    id: other-files
    from:
      uri: "file://{{partner.folder}}?includeExt=xml&scheduler=quartz&scheduler.cron=0+0+3+*+*+?"
      steps:
        - toD: "direct:${header.kind}"
        - toD: "${header.target}"
        - toD: "records:convert?format=${header.wanted}"
        - toD: "file:{{data}}/${header.partner}?flatten=${header.flat}"
        - wireTap:
            uri: "seda:audit"
        - to: "http://127.0.0.1:1/rates"
        - to: "records:convert?format=pretty"

- route:
    id: deliver
    from:
      uri: "direct:deliver"
      steps:
        - to: "{{partner.url}}"

- route:
    id: rejects
    from:
      uri: "direct://rejects"
      steps:
        - log: "{{crossdock.own.greeting}} ${header.CamelFileName}"

- route:
    id: audit
    from:
      uri: "seda:audit?concurrentConsumers=2"
      steps:
        - to: "log:audit?level=debug&showAll=true"
        - to: "bean:tally?method=incrementAndGet"
        - to: "direct:made-1"

- route:
    id: nightly
    from:
      uri: "quartz:nightly?cron=0+0+2+*+*+?&trigger.timeZone=UTC"
      steps:
        - to: "records:query?database=shop&sql=select * from orders where id > ?&headers=last"
        - to: "records:write?format=csv"

- routeTemplate:
    id: made
    parameters:
      - name: number
    from:
      uri: "direct:made-{{number}}"
      steps:
        - log: "{{number}}"

- templatedRoute:
    routeTemplateRef: made
    routeId: made-1
    parameters:
      - name: number
        value: "1"
