# Camel's patterns, beans and error handling, all of which a check must let pass.
- beans:
    - name: pretty
      type: "#class:org.apache.camel.component.jackson.JacksonDataFormat"
      properties:
        prettyPrint: true
    - name: lists
      type: org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy
    - name: seen
      type: org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository
    - name: counter
      type: java.util.concurrent.atomic.AtomicLong

- onException:
    exception:
      - java.io.IOException
    handled:
      constant: "true"
    redeliveryPolicy:
      maximumRedeliveries: 2
    steps:
      - log: "Failed: ${exception.message}"

- route:
    id: patterns
    errorHandler:
      deadLetterChannel:
        deadLetterUri: "log:dead"
    from:
      uri: "platform-http:/patterns?httpMethodRestrict=POST"
      steps:
        - choice:
            when:
              - simple: "${header.kind} == 'order' && ${header.size} > 3"
                steps:
                  - to: "records:read?schema=orders"
                  - to: "records:split?by=country"
                  - split:
                      expression:
                        simple:
                          expression: "${body}"
                      streaming: true
                      steps:
                        - to: "records:select?fields=id"
                        - to: "direct:write"
              - expression:
                  header: urgent
                steps:
                  - unmarshal:
                      json: {}
                  - to: "records:select?fields=anything"
            otherwise:
              steps:
                - split:
                    tokenize: "\n"
                    steps:
                      - setBody:
                          constant: '{"order": {"id": 1}}'
        - multicast:
            aggregationStrategy: lists
            steps:
              - to: "records:read"
              - pipeline:
                  steps:
                    - to: "records:read"
                    - marshal:
                        custom: pretty
        - doTry:
            steps:
              - bean:
                  ref: counter
                  method: incrementAndGet
              - setHeader:
                  name: count
                  method:
                    ref: counter
                    method: get
              - setProperty:
                  name: count
                  simple: "${bean:counter.get}"
              - setVariable:
                  name: first
                  xpath: "/a/b/text()"
            doCatch:
              - exception:
                  - java.lang.IllegalStateException
                onWhen:
                  simple: "${exception.message} contains 'late'"
                steps:
                  - stop: {}
            doFinally:
              steps:
                - removeHeaders:
                    pattern: "X-*"
        - idempotentConsumer:
            header: id
            idempotentRepository: seen
            steps:
              - aggregate:
                  aggregationStrategy: "#class:org.apache.camel.processor.aggregate.UseLatestAggregationStrategy"
                  correlationExpression:
                    header: id
                  completionSize: 2
                  steps:
                    - log:
                        message: "Both of ${header.id} cost 5 $"
                        loggingLevel: DEBUG
        - loop:
            constant: 2
            steps:
              - delay:
                  constant: 1
        - enrich:
            constant: "direct:write"
        - pollEnrich:
            constant: "file:{{data}}/extra?noop=true"
            timeout: 1
        - recipientList:
            header: recipients
        - convertBodyTo:
            type: String
        - transform:
            simple: "done"

- route:
    id: write
    from:
      uri: "direct:write"
      steps:
        - to: "records:write?defaultFormat=json"

- route:
    id: only-elsewhere
    precondition: "'{{site:here}}' == 'elsewhere'"
    from:
      uri: "direct:write"
      steps:
        - log: elsewhere
