# An order as we want it, whoever sent it.
fields:
  - {name: partner, type: string}
  - {name: order_id, type: string}
  - {name: placed, type: date, constraints: {required: true}}
  - {name: sku, type: string}
  - {name: product, type: string}
  - {name: quantity, type: integer, constraints: {required: true, minimum: 1}}
  - {name: unit_price, type: number, constraints: {required: true, minimum: 0}}
  - {name: total, type: number}
primaryKey: [partner, order_id]
