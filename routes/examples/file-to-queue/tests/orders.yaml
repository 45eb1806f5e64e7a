- name: each record is a message
  route: orders-to-queue
  input: samples/orders.csv
  expect:
    "jms:queue:orders":
      messages: 2
      text: |
        {"order_id":"5001","item":"hex bolt M8","quantity":"400"}
        {"order_id":"5002","item":"pallet truck","quantity":"1"}

- name: a broken file sends nothing
  route: orders-to-queue
  fileName: orders.csv
  text: |
    order_id,item
    5001,hex bolt M8
    5002,"pallet truck
  error: "orders.csv line 3"
