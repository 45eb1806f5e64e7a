# Nordwerk's columns under our names, with German dates and numbers.
fields:
  - name: order_id
    type: string
    aliases: [Bestellnummer]
  - name: placed
    type: date
    format: "%d.%m.%Y"
    aliases: [Datum]
  - name: sku
    type: string
    aliases: [Artikel]
  - name: quantity
    type: integer
    aliases: [Menge]
  - name: unit_price
    type: number
    decimalChar: ","
    groupChar: "."
    aliases: [Preis]
