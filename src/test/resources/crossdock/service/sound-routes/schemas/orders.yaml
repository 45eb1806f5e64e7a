fields:
  - {name: id, type: integer}
  - {name: country}
  - {name: quantity, type: integer}
