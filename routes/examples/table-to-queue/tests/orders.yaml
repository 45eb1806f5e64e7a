- name: the rows from the mark on go to the queue
  route: orders
  marks: {updated_at: "2031-03-01 09:00:00"}
  answers:
    "records:query?database=shop":
      records:
        - {id: 1, state: open, updated_at: "2031-03-01 08:00:00"}
        - {id: 2, state: paid, updated_at: "2031-03-01 09:30:00"}
  expect:
    "jms:queue:order-changes":
      headers: {batch: 1}
      records:
        - {id: 2, state: paid, updated_at: "2031-03-01 09:30:00"}
  expectMarks: {updated_at: "2031-03-01 09:30:00"}

- name: each case starts from markStart and from the first number
  route: orders
  answers:
    "records:query?database=shop":
      records:
        - {id: 1, state: open, updated_at: "2031-03-01 08:00:00"}
  expect:
    "jms:queue:order-changes": {count: 1, headers: {batch: 1}}
