# The records of reports/orders.yaml.
fields:
  - {name: order_id, type: integer, constraints: {required: true}}
  - {name: placed_at, type: datetime, constraints: {required: true}}
  - {name: customer, type: string}
  - {name: email, type: string}
  - {name: city, type: string}
  - {name: country, type: string}
  - {name: postcode, type: string}
  - {name: sku, type: string}
  - {name: quantity, type: integer, constraints: {required: true}}
  - {name: unit_price, type: number, constraints: {required: true}}
  - {name: paid, type: boolean}
  - {name: note, type: string}
