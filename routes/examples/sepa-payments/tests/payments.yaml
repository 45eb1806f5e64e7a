- name: the head counts and sums the transfers
  route: sepa-payments
  input: samples/payments.csv
  expect:
    "file:{{data}}/bank":
      fileName: payments.xml
      contains:
        - <NbOfTxs>2</NbOfTxs>
        - <CtrlSum>1500.49</CtrlSum>
        - <InstdAmt Ccy="EUR">1480.50</InstdAmt>
        - <IBAN>IE00TEST00000000000002</IBAN>
        - <Nm>Byrne &amp; Haddad Ltd</Nm>

- name: an account that the XSD refuses stops the whole file
  route: sepa-payments
  fileName: payments.csv
  text: |
    ref;payee;iban;amount;text
    P-303;Ada Byrne;DE00000000000000000003;5,00;
    P-304;Omar Haddad;12345;5,00;
  error: [line 3, CdtrAcct.Id.IBAN, not valid by transfer.xsd]

- name: a fraction of a cent is never rounded away
  route: sepa-payments
  fileName: payments.csv
  text: |
    ref;payee;iban;amount;text
    P-305;Ada Byrne;DE00000000000000000003;5,005;
  error: [would lose digits, pain-001.yaml line 7]
