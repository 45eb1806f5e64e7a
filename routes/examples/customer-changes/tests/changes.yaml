- name: the changes reach the table typed and in order
  route: changes
  input: samples/changes.csv
  expect:
    "records:load?database=crm&table=customers":
      records:
        - {change: insert, id: 1, name: Ada Byrne, postcode: "80331", since: 2031-01-05}
        - {change: insert, id: 2, name: Omar Haddad, postcode: "10115", since: 2031-01-20}
        - {change: update, id: 1, name: Ada Byrne, postcode: "01067", since: 2031-01-05}
        - {change: delete, id: 2, name: null, postcode: null, since: null}
        - {change: upsert, id: 3, name: Chen Wei, postcode: "20095", since: 2031-02-11}

- name: the customers are served from the table
  route: customers
  headers: {targetFormat: csv}
  answers:
    "records:query?database=crm":
      records:
        - {id: 3, name: Chen Wei}
  expect:
    reply:
      text: |
        id,name
        3,Chen Wei

- name: or from a file
  route: customers
  settings:
    customers.source: records:read?file=samples/customers.xml
  expect:
    reply: {format: json, records: samples/customers.xml}
