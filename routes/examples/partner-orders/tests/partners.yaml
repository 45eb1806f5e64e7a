- name: Nordwerk's good orders go on, and the bad go back
  route: nordwerk
  input: samples/nordwerk.csv
  expect:
    "file:{{data}}/outbox":
      fileName: nordwerk.csv
      text: |
        partner,order_id,placed,sku,product,quantity,unit_price,total
        nordwerk,7001,2031-02-03,B-08,hex bolt M8,400,0.10,40.00
        nordwerk,7004,2031-02-04,T-20,pallet truck,1,1249.00,1249.00
    "file:{{data}}/returns/nordwerk":
      fileName: nordwerk-rejects.csv
      rejects: ["line 3: field placed", "line 4"]
      contains: ["7002;31.02.2031", "7003;03.02.2031;X-99"]

- name: Bluebay's come out alike
  route: bluebay
  input: samples/bluebay.json
  expect:
    "file:{{data}}/outbox":
      text: |
        partner,order_id,placed,sku,product,quantity,unit_price,total
        bluebay,A-17,2031-02-05,B-08,hex bolt M8,250,0.11,27.50
        bluebay,A-19,2031-02-06,T-20,pallet truck,2,1199.00,2398.00
    "file:{{data}}/returns/bluebay":
      fileName: bluebay-rejects.json
      rejects: [field quantity]
      contains: A-18
