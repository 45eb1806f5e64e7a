fields:
  - {name: sku, type: string}
  - {name: name, type: string, constraints: {required: true}}
  - {name: quantity, type: integer, constraints: {required: true, minimum: 0}}
primaryKey: sku
