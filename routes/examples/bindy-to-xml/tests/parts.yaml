- name: the parts come out as the classes' annotations say
  route: parts
  input: samples/parts.csv
  expect:
    "file:{{data}}/outbox":
      fileName: parts.xml
      contains: [<catalogue>, '<part number="017">', "0.10", nuts &amp; washers, "12.50"]
