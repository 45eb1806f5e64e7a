- name: POST /convert answers with the result
  route: convert
  input: samples/shipments.json
  headers: {targetFormat: yaml}
  expect:
    reply: {status: 200, format: yaml, records: samples/shipments.json}

- name: POST /records accepts, and the result goes to the outbox
  route: records
  input: samples/orders.csv
  fileName: orders.csv
  headers: {targetFormat: json}
  expect:
    reply: {status: 202}
    "file:{{data}}/outbox": {fileName: orders.json, records: samples/orders.csv}

- name: POST /records refuses an unknown format at once
  route: records
  input: samples/orders.csv
  headers: {targetFormat: jsno}
  error: "did you mean 'json'?"
