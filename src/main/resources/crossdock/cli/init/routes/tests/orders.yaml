# crossdock test runs these cases. Nothing is really sent or moved.
- name: the sample comes out as JSON
  route: orders
  input: samples/orders.csv
  expect:
    "file:{{data}}/outbox":
      fileName: orders.json
      records:
        - {order_id: 5001, placed: 2031-04-07, item: hex bolt M8, quantity: 400, price: 0.10}
        - {order_id: 5002, placed: 2031-04-08, item: pallet truck, quantity: 1, price: 2500.00}

- name: one bad order fails its file
  route: orders
  text: |
    order_id,placed,item,quantity,price
    5003,2031-04-09,hose,twelve,19.90
  error: "'twelve' is not an integer"
