- name: booked entries get their account, their sign and German spelling
  route: bank-statement
  input: samples/statement.xml
  expect:
    "file:{{data}}/ledger":
      fileName: statement.csv
      text: |
        Konto;Buchungstag;Betrag;Währung;Partner;Verwendungszweck;Storno
        DE00000000000000000001;03.03.2031;60,00;EUR;Ada Byrne;Order 0041;nein
        DE00000000000000000001;04.03.2031;-1.480,50;EUR;Müller Stahl;Rechnung 117 Kunde 5521;nein
        DE00000000000000000009;04.03.2031;7,90;EUR;;;ja
