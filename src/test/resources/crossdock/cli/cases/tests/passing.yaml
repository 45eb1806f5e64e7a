- name: rejects are a destination, even rows that are too long
  route: items
  fileName: a.csv
  text: |
    id,price
    1,2.50
    x,1
    3,1,extra
    4,7310582946120385571.10
  expect:
    "file:{{data}}/out":
      fileName: new/a.json
      records: [{price: 2.50, id: 1}, {id: 4, price: 7310582946120385571.10}]
    "file:{{real.folder}}/bad":
      rejects: ["line 3: field id", "line 4: the row has 3 values"]

- name: a format without types is compared as text
  route: items
  text: "id,price\n1,2.50\n2,\n"
  headers: {targetFormat: csv}
  expect:
    "file:{{data}}/out": {records: [{id: 1, price: 2.50}, {id: "2", price: null}]}
    "file:{{real.folder}}/bad": {count: 0}

- name: every way out is replaced, and durable is followed
  route: everywhere
  headers: {shop: east, targetFormat: xml}
  expect:
    "records:load?table=items&database=shop": {records: samples/items.csv}
    "file:{{real.folder}}/tap": {count: 2}
    "partner:127.0.0.1:{{receiver.port}}/bean": {count: 2}
    "{{receiver.url}}/items/east": {format: csv}
    "jms:queue:a": {format: xml, records: samples/items.csv}
    "jms:queue:b": {messages: 1}

- name: a query's rows meet its schema
  route: asks
  headers: {after: 0}
  answers:
    "records:query?database=shop": {records: samples/items.csv}
  expect:
    "records:query?database=shop": {headers: {after: 0}}
    reply: {status: 200, records: [{id: 1, price: 2.50}, {id: 2, price: 10}]}

- name: a lookup takes the case's rows
  route: looks
  text: "code\nFR\n"
  lookups:
    countries: [{code: FR, name: France}]
  expect:
    reply: {records: [{code: FR, name: France}]}

- name: answers come in turn
  route: calls
  answers:
    "{{receiver.url}}/rates":
      - error: connection refused
      - text: '[{"rate": 1.10}]'
  expect:
    "{{receiver.url}}/rates": {messages: 2}
    "jms:queue:rates": {text: "rate\n1.10"}

- name: a refusal is an error
  route: calls
  answers:
    "{{receiver.url}}/rates": {status: 503, text: closed}
  expect:
    "{{receiver.url}}/rates": {messages: 1}
  error: answered 503 with 'closed'

- name: a poll is answered
  route: polls
  answers:
    "file:{{real.folder}}/in": {input: samples/items.csv}
  expect:
    reply: {count: 2}

- name: an aggregator lets go at the end
  route: gathers
  text: one
  expect:
    "jms:queue:gathered": {text: one}

- name: durable needs a fixed URI, as in the service
  route: computed
  headers: {queue: any}
  error: needs a fixed URI

- name: a request whose route ends with records is accepted, as in the service
  route: stores
  input: samples/items.csv
  expect:
    "records:load?database=shop&table=items": {count: 2}
    reply: {status: 202}
