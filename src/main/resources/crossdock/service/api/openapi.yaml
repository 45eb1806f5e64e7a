openapi: 3.1.0
info:
  title: Crossdock
  version: "1"
  description: >-
    The service's own API, and the HTTP sources of the routes that it runs. A service with no logins
    needs no credentials.
security: [{basic: []}, {}]

# Operations for the routes' sources, by route, method and path. Those in use are added to the paths.
x-sources:
  convert post /convert:
    operationId: convert
    summary: Convert the body, and answer with the result
    tags: [sender]
    parameters:
      - $ref: "#/components/parameters/to"
      - $ref: "#/components/parameters/from"
      - $ref: "#/components/parameters/name"
      - $ref: "#/components/parameters/fields"
      - $ref: "#/components/parameters/options"
    requestBody: {$ref: "#/components/requestBodies/Input"}
    responses:
      "200": {$ref: "#/components/responses/Result"}
      "400": {$ref: "#/components/responses/BadRequest"}
      "401": {$ref: "#/components/responses/Unauthorized"}
      "403": {$ref: "#/components/responses/Forbidden"}
      "408": {$ref: "#/components/responses/Stalled"}
      "413": {$ref: "#/components/responses/TooLarge"}
      "415": {$ref: "#/components/responses/Unsupported"}
      "422": {$ref: "#/components/responses/BadData"}
      "503": {$ref: "#/components/responses/NotNow"}
      "507": {$ref: "#/components/responses/DiskFull"}
      default: {$ref: "#/components/responses/Refused"}
  records post /records:
    operationId: submit
    summary: Store the body, to be converted into the outbox
    tags: [sender]
    parameters:
      - $ref: "#/components/parameters/to"
      - $ref: "#/components/parameters/from"
      - $ref: "#/components/parameters/name"
      - $ref: "#/components/parameters/fields"
      - $ref: "#/components/parameters/options"
      - $ref: "#/components/parameters/idempotencyKey"
    requestBody: {$ref: "#/components/requestBodies/Input"}
    responses:
      "202": {$ref: "#/components/responses/Accepted"}
      "400": {$ref: "#/components/responses/BadRequest"}
      "401": {$ref: "#/components/responses/Unauthorized"}
      "403": {$ref: "#/components/responses/Forbidden"}
      "408": {$ref: "#/components/responses/Stalled"}
      "409": {$ref: "#/components/responses/Conflict"}
      "413": {$ref: "#/components/responses/TooLarge"}
      "415": {$ref: "#/components/responses/Unsupported"}
      "422": {$ref: "#/components/responses/BadData"}
      "503": {$ref: "#/components/responses/NotNow"}
      "507": {$ref: "#/components/responses/DiskFull"}
      default: {$ref: "#/components/responses/Refused"}
  any:
    tags: [sender]
    parameters:
      - $ref: "#/components/parameters/idempotencyKey"
    requestBody: {$ref: "#/components/requestBodies/Input"}
    responses:
      "200": {$ref: "#/components/responses/Result"}
      "202": {$ref: "#/components/responses/Accepted"}
      default: {$ref: "#/components/responses/Refused"}

paths:
  /receipts:
    get:
      operationId: searchReceipts
      summary: Search the receipts, the latest first
      tags: [operator]
      parameters:
        - {name: name, in: query, description: A part of the input's name, schema: {type: string}}
        - {name: route, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: since, in: query, description: An ISO 8601 day or time, schema: {type: string}}
        - {name: until, in: query, description: An ISO 8601 day or time, schema: {type: string}}
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of receipts
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Receipt"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/Refused"}
  /receipts/{id}:
    get:
      operationId: getReceipt
      summary: All that is known of one input. A sender may read its own.
      tags: [operator]
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
  /dead:
    get:
      operationId: listDeadLetters
      summary: List the dead letters, the latest first
      tags: [operator]
      parameters:
        - $ref: "#/components/parameters/before"
        - $ref: "#/components/parameters/limit"
      responses:
        "200":
          description: A page of dead letters
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/Refused"}
  /dead/{id}:
    get:
      operationId: getDeadLetter
      summary: A dead letter's reason and headers
      tags: [operator]
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200":
          description: The dead letter
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DeadLetter"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: dropDeadLetter
      summary: Delete a dead letter for good
      tags: [operator]
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "204": {description: It is gone}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
  /dead/{id}/body:
    get:
      operationId: downloadDeadLetter
      summary: A dead letter's original bytes
      tags: [operator]
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200":
          description: The bytes, as an attachment
          content: {application/octet-stream: {}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
  /dead/{id}/replay:
    post:
      operationId: replayDeadLetter
      summary: Send a dead letter through its route, as that now is
      description: The answer is the replay's own receipt, which tells whether it failed again.
      tags: [operator]
      parameters: [{$ref: "#/components/parameters/id"}]
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "503": {$ref: "#/components/responses/NotNow"}
        default: {$ref: "#/components/responses/Refused"}
  /crossdock/marks:
    get:
      operationId: listMarks
      summary: List the marks and snapshots that routes remember
      tags: [operator]
      responses:
        "200":
          description: All of them, in order of route and name
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties:
                    route: {type: string}
                    name: {type: string}
                    type: {type: string, enum: [mark, snapshot]}
                    value:
                      type: [string, "null"]
                      description: A mark's value or a snapshot's number of rows; null at the start
                    changedAt: {type: string, format: date-time}
                    polledAt: {type: [string, "null"], format: date-time}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/Refused"}
    put:
      operationId: setMark
      summary: Have a route's next run ask from a value
      tags: [operator]
      parameters:
        - {name: route, in: query, required: true, schema: {type: string}}
        - {name: name, in: query, description: Needed where the route has several, schema: {type: string}}
        - {name: value, in: query, required: true, schema: {type: string}}
      responses:
        "204": {description: It is done}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: resetMark
      summary: Forget a mark or a snapshot
      tags: [operator]
      parameters:
        - {name: route, in: query, required: true, schema: {type: string}}
        - {name: name, in: query, description: Needed where the route has several, schema: {type: string}}
      responses:
        "204": {description: It is done}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Refused"}
  /metrics:
    get:
      operationId: getMetrics
      summary: The metrics, in Prometheus's text format
      tags: [monitor]
      responses:
        "200":
          description: The metrics
          content: {text/plain: {}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        default: {$ref: "#/components/responses/Refused"}
  /health/live:
    get:
      operationId: isLive
      summary: Whether the process answers
      tags: [anyone]
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
  /health/ready:
    get:
      operationId: isReady
      summary: Whether the service takes input
      description: Only operators and monitors are told more than the status.
      tags: [anyone]
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /openapi.json:
    get:
      operationId: describe
      summary: This document
      tags: [sender, monitor]
      responses:
        "200":
          description: This document
          content:
            application/json:
              schema: {type: object, required: [openapi, paths]}
        "401": {$ref: "#/components/responses/Unauthorized"}

tags:
  - {name: anyone, description: Needs no login}
  - {name: sender, description: For senders and operators}
  - {name: monitor, description: For monitors and operators}
  - {name: operator, description: For operators}

components:
  securitySchemes:
    basic: {type: http, scheme: basic}

  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    before:
      name: before
      in: query
      description: The last id of the page before
      schema: {type: string}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 1000, default: 100}}
    to:
      name: to
      in: query
      description: The format to write, such as json. Without it, Accept must name one.
      schema: {type: string}
    from:
      name: from
      in: query
      description: The format to read. Without it, the content decides.
      schema: {type: string}
    name: {name: name, in: query, description: The input's file name, schema: {type: string}}
    fields:
      name: fields
      in: query
      description: The fields to write, with commas between them
      schema: {type: string}
    options:
      name: options
      in: query
      description: The formats' options, each a parameter of its own named in.KEY or out.KEY
      style: form
      explode: true
      schema: {type: object, additionalProperties: {type: string}}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: A repeat of an accepted request with the same key gets the same receipt
      schema: {type: string}

  requestBodies:
    Input:
      description: The data itself, of any media type, or a form with one file
      content:
        "*/*": {}
        multipart/form-data:
          schema:
            type: object
            properties:
              file: {type: string, contentMediaType: application/octet-stream}

  headers:
    Receipt: {description: The id of the input's receipt, required: true, schema: {type: string}}
    RetryAfter: {description: The seconds to wait, required: true, schema: {type: integer}}

  responses:
    Result:
      description: The result, complete
      headers:
        CrossdockReceipt: {$ref: "#/components/headers/Receipt"}
        CrossdockRecords: {description: The records written, schema: {type: integer}}
        CrossdockNotice: {description: What was guessed or passed over, schema: {type: string}}
      content: {"*/*": {}}
    Accepted:
      description: The input is stored, and will be worked on
      headers:
        CrossdockReceipt: {$ref: "#/components/headers/Receipt"}
        Location: {description: The receipt's path, required: true, schema: {type: string}}
      content:
        application/json:
          schema:
            type: object
            required: [id, receipt]
            properties:
              id: {type: string}
              receipt: {type: string, description: "The receipt's path, which operators can read"}
    Receipt:
      description: The receipt
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Receipt"}
    Health:
      description: How the service is doing
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Health"}
    Refused:
      description: A refusal
      content: &problem
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    BadRequest: {description: "An unknown format, option or parameter", content: *problem}
    Unauthorized:
      description: The login is missing or wrong
      headers:
        WWW-Authenticate: {required: true, schema: {type: string}}
      content: *problem
    Forbidden: {description: "The role, Origin or Host is not allowed", content: *problem}
    NotFound: {description: Nothing has this id, content: *problem}
    Stalled: {description: The upload stalled or trickled, content: *problem}
    TooLarge: {description: The body is past the limit, content: *problem}
    Unsupported: {description: The Content-Type or Content-Encoding is not taken, content: *problem}
    BadData:
      description: The data is at fault, or the Idempotency-Key was used for another request
      content: *problem
    Conflict:
      description: The same is in flight now, or a replay has nowhere to go
      headers: &retry
        Retry-After: {$ref: "#/components/headers/RetryAfter"}
      content: *problem
    NotNow:
      description: Too many requests are in flight, memory is short, or the service or route is not taking input
      headers: *retry
      content: *problem
    DiskFull: {description: The disk is full, headers: *retry, content: *problem}

  schemas:
    State:
      type: string
      enum: [running, pending, done, failed, interrupted, fault]
    Problem:
      type: object
      description: As RFC 9457 describes
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        line: {type: integer}
        record: {type: integer}
        field: {type: string}
        receipt: {type: string}
    Receipt:
      type: object
      required: [id, state, route, source, sender, name, size, sha256, receivedAt, error, format, readOptions,
                 notice, steps, destinations, balanced, faults, files, attempts, deadLetters]
      properties:
        id: {type: string}
        state: {$ref: "#/components/schemas/State"}
        route: {type: string}
        source: {type: string}
        sender: {type: string, description: The login that sent it; empty if it came without one}
        name: {type: string}
        size: {type: integer}
        sha256: {type: string, description: Empty until it is known}
        replayOf: {type: [string, "null"], description: The receipt that this one repeats}
        receivedAt: {type: string, format: date-time}
        finishedAt: {type: [string, "null"], format: date-time}
        error: {type: string}
        format: {type: string, description: What the input was read as}
        readOptions: {type: object, additionalProperties: {type: string}}
        notice: {type: string, description: What was guessed or passed over}
        steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
        destinations: {type: array, items: {$ref: "#/components/schemas/Destination"}}
        rejected: {type: integer, description: The records that any step rejected; each counts once}
        passedOver: {type: integer, description: The lines or rows that were no records}
        balanced: {type: boolean}
        faults: {type: array, description: The counts that do not add up, items: {type: string}}
        files: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/File"}}
        attempts: {type: array, maxItems: 100, items: {$ref: "#/components/schemas/Attempt"}}
        deadLetters: {type: array, maxItems: 100, items: {type: string}}
    Step:
      type: object
      description: in = passed + rejected + filtered
      required: [kind, step, finished, in, passed, rejected, filtered, out]
      properties:
        kind: {type: string, enum: [read, query, fetch, write, split, other]}
        step: {type: string}
        finished: {type: boolean}
        in: {type: integer}
        passed: {type: integer}
        rejected: {type: integer}
        filtered: {type: integer}
        out: {type: integer}
    Destination:
      type: object
      description: handedOver = delivered + pending + dead
      required: [destination, queue, unit, handedOver, delivered, pending, dead]
      properties:
        destination: {type: string}
        queue: {type: string, description: Empty unless the destination is durable}
        unit: {type: string, enum: [records, messages]}
        handedOver: {type: integer}
        delivered: {type: integer}
        pending: {type: integer}
        dead: {type: integer}
    File:
      type: object
      required: [role, path]
      properties:
        role: {type: string}
        path: {type: string}
    Attempt:
      type: object
      required: [parcel, number, queue, madeAt, error, notBefore]
      properties:
        parcel: {type: string}
        number: {type: integer, minimum: 1}
        queue: {type: string}
        madeAt: {type: string, format: date-time}
        error: {type: string, description: Empty if it was delivered}
        notBefore: {type: string, format: date-time}
    DeadLetter:
      type: object
      required: [id, receipt, route, name, diedAt, reason, place, response, size, headers]
      properties:
        id: {type: string}
        receipt: {type: string}
        route: {type: string}
        queue: {type: [string, "null"], description: Set where a durable delivery failed}
        name: {type: string}
        diedAt: {type: string, format: date-time}
        reason: {type: string}
        place: {type: string}
        response: {type: string, description: What the receiver answered}
        size: {type: integer}
        headers: {type: object, additionalProperties: {type: [string, number, boolean]}}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string, enum: [UP, DOWN]}
        reasons: {type: array, items: {type: string}}
        refusedEdit: {type: array, items: {type: string}}
        unreachable:
          type: array
          description: The routes whose source's server does not answer
          items:
            type: object
            required: [route, since, reason]
            properties:
              route: {type: string}
              since: {type: string, format: date-time}
              reason: {type: string}
        tasks:
          type: array
          items:
            type: object
            required: [name, required, state, millis, detail]
            properties:
              name: {type: string}
              required: {type: boolean}
              state: {type: string, enum: [queued, running, waiting, done, failed]}
              millis: {type: integer}
              detail: {type: string}
