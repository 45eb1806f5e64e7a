- name: a message is saved as CSV under its file name
  route: orders-to-file
  input: samples/orders.json
  fileName: orders.json
  expect:
    "file:{{data}}/outbox":
      fileName: orders.csv
      text: |
        order_id,item,price
        5001,hex bolt M8,0.10
