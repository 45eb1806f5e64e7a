# No primaryKey, since one file may change a customer twice.
fields:
  - name: change
    type: string
    constraints: {required: true, enum: [insert, update, upsert, delete]}
  - name: id
    type: integer
    constraints: {required: true}
  - name: name
    type: string
  - name: postcode
    type: string
  - name: since
    type: date
