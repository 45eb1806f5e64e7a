- name: the folder names the format
  route: inbox
  input: samples/shipments.json
  fileName: csv/shipments.json
  expect:
    "file:{{data}}/outbox":
      fileName: shipments.csv
      text: |
        id,dock.site,dock.gate,weight_kg,tags
        7310582946120385571,east,7,412.50,"[""cold"",""fragile""]"
        7310582946120385572,west,2,96.00,"[""bulk"",""dry""]"

- name: every value of a table survives as XML
  route: inbox
  input: samples/orders.csv
  fileName: xml/orders.csv
  expect:
    "file:{{data}}/outbox": {fileName: orders.xml, records: samples/orders.csv}

- name: a broken file sends nothing
  route: inbox
  fileName: json/orders.csv
  text: |
    id,note
    1,"never closed
  error: "orders.csv line 2"
