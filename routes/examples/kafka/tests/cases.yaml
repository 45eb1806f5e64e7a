- name: an order is saved as CSV
  route: orders-from-kafka
  input: samples/orders.json
  fileName: orders.json
  expect:
    "file:{{data}}/outbox":
      fileName: orders.csv
      records: samples/orders.json

- name: an order that is cut short fails, and nothing is saved
  route: orders-from-kafka
  text: '[{"order_id": 5001,'
  error: line 1

- name: each shipment is a message
  route: shipments-to-kafka
  input: samples/shipments.csv
  expect:
    "kafka:shipments":
      messages: 2
      records: samples/shipments.csv
