recordTypes:
  order:
    fields:
      - {name: id, type: integer}
      - {name: customer, type: string}
      - {name: total, type: number}
    primaryKey: id
  payment:
    fields:
      - {name: order, type: integer}
      - {name: amount, type: number}
      - {name: paid, type: date}
    foreignKeys:
      - {fields: order, reference: {resource: order, fields: id}}
  refund:
    fields:
      - {name: order, type: integer}
      - {name: amount, type: number}
      - {name: reason, type: string}
