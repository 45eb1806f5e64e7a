fields:
  - {name: site, type: string, default: south}
  - {name: part, type: string, aliases: [Artikel]}
  - {name: price, type: number, aliases: [Preis], decimalChar: ",", groupChar: "."}
unknownFields: drop
