fields:
  - {name: Konto, type: string, constraints: {required: true}}
  - {name: Buchungstag, type: date, format: "%d.%m.%Y"}
  - {name: Betrag, type: number, decimalChar: ",", groupChar: "."}
  - {name: Währung, type: string}
  - {name: Partner, type: string}
  - {name: Verwendungszweck, type: string}
  - {name: Storno, type: boolean, trueValues: [ja], falseValues: [nein]}
