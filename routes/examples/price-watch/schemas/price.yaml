fields:
  - {name: site, type: string}
  - {name: part, type: string}
  - {name: price, type: number}
primaryKey: [site, part]
