fields:
  - {name: id, type: integer}
  - {name: price, type: number}
