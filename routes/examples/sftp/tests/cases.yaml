- name: an order is saved as CSV
  route: orders-from-partner
  input: samples/orders.json
  fileName: orders.json
  expect:
    "file:{{data}}/outbox":
      fileName: orders.csv
      records: samples/orders.json

- name: an order that is cut short fails, and nothing is saved
  route: orders-from-partner
  text: '[{"order_id": 5001,'
  error: line 1

- name: the shipments are uploaded as XML
  route: shipments-to-partner
  input: samples/shipments.csv
  expect:
    "sftp:{{partner.server}}/shipments":
      fileName: shipments.xml
      records: samples/shipments.csv
