fields:
  - {name: id, type: integer, constraints: {required: true, minimum: 1}}
  - {name: at, type: datetime}
  - {name: place, type: string, constraints: {pattern: ".+", maxLength: 40}}
  - {name: price, type: number}
  - {name: paid, type: boolean}
