fields:
  - {name: site, type: string, default: north}
  - {name: part, type: string, aliases: [Item]}
  - {name: price, type: number, aliases: [Price.net], bareNumber: false, groupChar: ","}
unknownFields: drop
