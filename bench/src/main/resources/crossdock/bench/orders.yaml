fields:
  - {name: order_id, type: integer, constraints: {required: true, minimum: 1}}
  - {name: placed_at, type: datetime, constraints: {required: true}}
  - {name: customer, type: string, constraints: {required: true, maxLength: 80}}
  - {name: email, type: string, constraints: {required: true}}
  - {name: city, type: string}
  - {name: country, type: string, constraints: {minLength: 2, maxLength: 2}}
  - {name: postcode, type: string}
  - {name: sku, type: string, constraints: {pattern: "SKU-[0-9]{5}"}}
  - {name: quantity, type: integer, constraints: {minimum: 1}}
  - {name: unit_price, type: number, constraints: {minimum: 0}}
  - {name: paid, type: boolean}
  - {name: note, type: string}
missingValues: []
