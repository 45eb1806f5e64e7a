- name: account numbers are hidden
  route: customers
  input: samples/customers.csv
  expect:
    "file:{{data}}/outbox":
      format: cards
      records: [{name: Zoë Brandt, account: "************9012"}]
