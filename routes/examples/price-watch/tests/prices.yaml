- name: the north's net prices are stored
  route: north
  answers:
    "{{north.url}}": {input: samples/north.html}
  expect:
    "{{north.url}}": {messages: 1}
    "records:load?database=prices&table=prices":
      records:
        - {site: north, part: bolt, price: 0.10}
        - {site: north, part: pallet truck, price: 1250.00}

- name: the south's come out alike
  route: south
  answers:
    "{{south.url}}": {input: samples/south.html}
  expect:
    "{{south.url}}": {messages: 1}
    "records:load?database=prices&table=prices":
      records:
        - {site: south, part: bolt, price: 0.09}
        - {site: south, part: pallet truck, price: 1310.00}

- name: a site that is down stores nothing
  route: south
  answers:
    "{{south.url}}": {status: 503}
  expect:
    "{{south.url}}": {messages: 1}
  error: answered 503
