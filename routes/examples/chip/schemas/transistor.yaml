fields:
  - {name: register, type: string}
  - {name: address, type: string}
  - {name: bit, type: integer}
  - {name: transistor, type: string}
  - {name: channel, type: string, constraints: {enum: [n, p]}}
  - {name: width_um, type: number}
primaryKey: [register, bit, transistor]
