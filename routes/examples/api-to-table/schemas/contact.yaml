fields:
  - {name: id, type: integer}
  - {name: name, constraints: {required: true}}
  - {name: updated_at, type: datetime}
primaryKey: id
