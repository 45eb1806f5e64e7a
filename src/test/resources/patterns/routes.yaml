- route:
    id: handled
    from:
      uri: "platform-http:/handled"
      steps:
        - to: "durable:direct:handled?durable.firstDelay=20ms"
- route:
    id: handled-work
    from:
      uri: "direct:handled"
      steps:
        - doTry:
            steps:
              - to: "{{receiver}}/handled"
            doCatch:
              - exception: [java.lang.Exception]
                steps:
                  - to: "file:{{data}}/handled?fileName=error.txt"
                  - throwException: {exceptionType: java.io.IOException, message: again}
        - to: "file:{{data}}/handled?fileName=result.txt"
- route:
    id: retried
    from:
      uri: "platform-http:/retried"
      steps:
        - to: "durable:direct:retried?durable.firstDelay=20ms"
- route:
    id: retried-work
    from:
      uri: "direct:retried"
      steps:
        - to: "records:read"
        - split:
            simple: "${body}"
            streaming: true
            steps:
              - to: "records:write?format=jsonl"
              - to: "{{receiver}}/retried"
              - to: "file:{{data}}/retried"
- route:
    id: channel
    errorHandler:
      deadLetterChannel:
        deadLetterUri: "durable:file:{{data}}/channel"
        redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}
    from:
      uri: "platform-http:/channel"
      steps:
        - to: "{{receiver}}/channel"
- route:
    id: tapped
    from:
      uri: "platform-http:/tapped"
      steps:
        - wireTap: {uri: "direct:tap"}
- route:
    id: tap
    from:
      uri: "direct:tap"
      steps:
        - delay: {constant: 300}
        - to: "file:{{data}}/tapped"
- route:
    id: stringly
    from:
      uri: "platform-http:/stringly"
      steps:
        - to: "records:read"
        - convertBodyTo: {type: String}
- route:
    id: looked
    from:
      uri: "platform-http:/looked"
      steps:
        - to: "records:read"
        - log: "Looking at ${body}"
        - split:
            simple: "${body}"
            shareUnitOfWork: true
            steps:
              - log: "${body[part]}"
        - to: "records:write?format=jsonl"
- route:
    id: quoted
    from:
      uri: "platform-http:/quoted"
      steps:
        - to: "records:convert?format=jsonl"
        - setBody: {simple: "[${body}][${body}]"}
- route:
    id: invalid
    from:
      uri: "platform-http:/invalid"
      steps:
        - to: "durable:direct:invalid"
- route:
    id: invalid-work
    from:
      uri: "direct:invalid"
      steps:
        - validate: {simple: "${header.partner} != null"}
- route:
    id: kinds
    from:
      uri: "jms:queue:kinds"
      steps:
        - toD: "direct:kind-${header.kind}?block=false"
- route:
    id: known
    from:
      uri: "direct:kind-known"
      steps:
        - to: "jms:queue:known"
- route:
    id: single
    from:
      uri: "file:{{data}}/single?maxMessagesPerPoll=1&preSort=true"
      steps:
        - pollEnrich:
            constant: "file:{{data}}/extra"
            timeout: 10000
        - to: "file:{{data}}/enriched"
