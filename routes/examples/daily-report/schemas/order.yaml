fields:
  - {name: order_id, type: integer}
  - {name: placed_at, type: datetime}
  - {name: customer, type: string}
  - {name: quantity, type: integer}
  - {name: unit_price, type: number}
  - {name: paid, type: boolean}
primaryKey: [order_id]
unknownFields: drop
