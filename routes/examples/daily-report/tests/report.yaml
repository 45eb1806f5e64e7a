- name: the query's rows become a PDF
  route: report
  answers:
    "records:query?database=shop": {records: samples/orders.csv}
  expect:
    "file:{{data}}/reports":
      headers: {Content-Type: application/pdf, CrossdockRecords: 240}

- name: as text, its figures can be checked
  route: report
  headers: {targetFormat: txt}
  answers:
    "records:query?database=shop":
      records:
        - {order_id: 1, placed_at: 2031-02-03T09:00:00, customer: Ada, quantity: 3, unit_price: 0.10, paid: false}
        - {order_id: 2, placed_at: 2031-05-06T09:00:00, customer: Ada, quantity: 2, unit_price: 600.00, paid: false}
  expect:
    "file:{{data}}/reports":
      contains: ["1,200.30", 3 Feb 2031, 2031-Q2]

- name: when all is paid, the report says so
  route: report
  headers: {targetFormat: txt}
  answers:
    "records:query?database=shop": {records: []}
  expect:
    "file:{{data}}/reports": {contains: There are no records.}

- name: orders reach the table
  route: orders
  input: samples/orders.csv
  expect:
    "records:load?database=shop&table=orders": {count: 240}
