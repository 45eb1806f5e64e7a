- name: an order is saved as CSV
  route: orders-from-rabbitmq
  input: samples/orders.json
  fileName: orders.json
  expect:
    "file:{{data}}/outbox":
      fileName: orders.csv
      records: samples/orders.json

- name: an order that is cut short fails, and nothing is saved
  route: orders-from-rabbitmq
  text: '[{"order_id": 5001,'
  error: line 1

- name: the shipments are published as JSON
  route: shipments-to-rabbitmq
  input: samples/shipments.csv
  expect:
    "spring-rabbitmq:default":
      headers: {Content-Type: application/json}
      records: samples/shipments.csv
