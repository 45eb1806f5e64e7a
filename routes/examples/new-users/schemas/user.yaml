fields:
  - name: email
    type: string
    format: email
  - name: first_name
    type: string
    constraints: {required: true}
  - name: last_name
    type: string
    constraints: {required: true}
  - name: department
    type: string
  - name: starts
    type: date
    aliases: [Start date]
primaryKey: email
