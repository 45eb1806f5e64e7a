# What an order must be. A route names this file as schema=order.
fields:
  - {name: order_id, type: integer}
  - {name: placed, type: date, constraints: {required: true}}
  - {name: item, type: string, constraints: {required: true}}
  - {name: quantity, type: integer, constraints: {required: true, minimum: 1}}
  - {name: price, type: number, constraints: {required: true, minimum: 0}}
primaryKey: order_id
