- name: a file is posted as JSON
  route: orders-to-receiver
  input: samples/orders.csv
  expect:
    "{{receiver.url}}":
      headers: {Content-Type: application/json}
      records: samples/orders.csv
