fields:
  - {name: ref, type: string}
  - {name: payee, type: string, constraints: {required: true}}
  - {name: iban, type: string, constraints: {required: true}}
  - {name: amount, type: number, decimalChar: ",", groupChar: ".", constraints: {required: true}}
  - {name: text, type: string}
primaryKey: ref
