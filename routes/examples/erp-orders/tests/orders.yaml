- name: lines that are not adjacent become one order with a total
  route: erp-orders
  input: samples/orders.csv
  expect:
    "{{erp.url}}":
      records:
        - id: "0041"
          channel: webshop
          buyer: {name: Ada Byrne, country: Ireland}
          lines:
            - {no: 1, sku: hex bolt M8, quantity: 400, amount: 40.00}
            - {no: 2, sku: hex nut M8, quantity: 400, amount: 20.00}
          total: 60.00
        - id: "0042"
          channel: webshop
          buyer: {name: Omar Haddad, country: Germany}
          lines: [{no: 1, sku: pallet truck, quantity: 1, amount: 289.00}]
          total: 289.00

- name: one bad line sends its whole order back
  route: erp-orders
  fileName: orders.csv
  text: |
    order_no,first_name,last_name,country,sku,qty,price
    0043,Ada,Byrne,IE,hex bolt M8,10,0.10
    0044,Omar,Haddad,DE,hex nut M8,10,0.05
    0043,Ada,Byrne,IE,hex nut M8,10,free
  expect:
    "{{erp.url}}": {count: 1}
    "file:{{data}}/returns":
      rejects: ["line 2: its group is bad in line 4", "line 4: field price"]
