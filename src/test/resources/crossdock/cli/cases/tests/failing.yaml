# Every case here fails, and its report holds each line after #>.
- name: digits, kinds and fields
  route: items
  input: samples/items.csv
  expect:
    "file:{{data}}/out":
      records: [{id: "1", price: 2.5}, {id: 2, prize: 10}, {id: 3}]
  #> record 1, field id: expected "1", got 1
  #> record 1, field price: expected 2.5, got 2.50
  #> record 2, field prize: expected 10, but there is no such field: did you mean 'price'?
  #> record 2, field price: not expected, but got 10
  #> record 3 is missing: {id: 3}

- name: all else about a message
  route: items
  text: "id,price\n1,2.50\nx,1\ny,1\n"
  fileName: a.csv
  expect:
    "file:{{data}}/out":
      {records: [], count: 2, messages: 3, fileName: a.json, format: xml, text: "{", contains: bolt, headers: {CrossdockRecords: 2}}
    "file:{{real.folder}}/bad": {rejects: [field price]}
  #> record 1 was not expected: {id: 1, price: 2.50}
  #> expected 2 records, got 1
  #> expected 3 messages, got 1
  #> fileName: expected [a.json], got [new/a.json]
  #> format: expected xml, got json
  #> line 1 of the text: expected '{', got '['
  #> the text lacks 'bolt'
  #> header CrossdockRecords: expected '2', got '1'
  #> reject 1: expected 'field price' in: line 3: field id
  #> reject 2 was not expected: line 4

- name: a destination that is not mentioned
  route: items
  input: samples/items.csv
  expect:
    "file:{{real.folder}}/bad": {rejects: [any]}
  #> file:{{real.folder}}/bad: got nothing
  #> file:{{data}}/out: got 1 message, which the case does not mention

- name: a reply that is not mentioned, and no error
  route: asks
  headers: {after: 0}
  answers: {"records:query?database=shop": {records: []}}
  error: trouble
  #> reply: got 1 message
  #> expected an error with 'trouble', but nothing failed

- name: another status
  route: asks
  headers: {after: 0}
  answers: {"records:query?database=shop": {records: []}}
  expect: {reply: {status: 202}}
  #> status: expected 202, got 200

- name: an error behind durable
  route: everywhere
  headers: {shop: east}
  expect: {"jms:queue:a": {count: 0}}
  #> failed: nothing says which format to write

- name: another error
  route: asks
  error: trouble
  #> expected an error with 'trouble'
  #> failed: the query needs a value for after

- name: a query without rows
  route: asks
  headers: {after: 0}
  error: answers
  #> the route asks "records:query?database=shop" (say under answers what it gives)

- name: a lookup without rows
  route: looks
  text: "code\nFR\n"
  error: countries
  #> the lookup table countries comes from a database (give its rows under lookups)

- name: a misspelled destination that should get nothing
  route: looks
  text: "code\n"
  lookups: {countries: [{code: FR, name: France}]}
  expect:
    "jms:queue:ratse": {count: 0} #> line HERE: unknown destination 'jms:queue:ratse': did you mean 'jms:queue:rates'?

- name: a misspelled route
  route: itmes #> line HERE: unknown route 'itmes': did you mean 'items'?
  error: any

- name: a misspelled table
  route: looks
  lookups:
    countires: [] #> line HERE: unknown lookup table 'countires': did you mean 'countries'?
  error: any

- name: a misspelled key
  route: items
  expcet: {} #> line HERE: unknown key 'expcet': did you mean 'expect'?

- name: a misspelled key of a destination
  route: items
  expect:
    reply:
      record: [] #> line HERE: unknown key of a destination 'record': did you mean 'records'?

- name: a file in another folder
  route: items
  input: items.csv #> line HERE: the routes folder has no file 'items.csv': did you mean 'samples/items.csv'?
  error: any

- name: nothing expected
  route: items
  #> this case expects nothing

- name: nothing expected of a destination
  route: items
  expect:
    reply: {} #> line HERE: nothing is expected of this destination

- name: an error of no words
  route: items
  error: #> line HERE: error takes some words to look for
