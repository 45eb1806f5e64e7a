fields:
  - {name: id, type: integer}
  - {name: name}
  - {name: since, type: date}
