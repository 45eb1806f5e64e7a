record:
  PmtId:
    EndToEndId: = ref
  Amt:
    InstdAmt:
      "@Ccy": EUR
      "#text": = FORMAT(amount, '0.00')
  Cdtr:
    Nm: = payee
  CdtrAcct:
    Id:
      IBAN: = UPPER(REPLACE(iban, ' ', ''))
  RmtInf:
    $when: NOT(IS_EMPTY(text))
    Ustrd: = text

document:
  Document:
    "@xmlns": urn:iso:std:iso:20022:tech:xsd:pain.001.001.03
    CstmrCdtTrfInitn:
      # NOW() is when the input was received, so a retry gives the same bytes.
      GrpHdr:
        MsgId: = INPUT('receipt')
        CreDtTm: = NOW()
        NbOfTxs: = COUNT(records)
        CtrlSum: = SUM(r.Amt.InstdAmt for r in records)
        InitgPty: {Nm: "{{debtor.name}}"}
      PmtInf:
        PmtInfId: = INPUT('receipt')
        PmtMtd: TRF
        ReqdExctnDt: = ADD_DAYS(IN_ZONE(NOW(), 'Europe/Berlin'), 1)
        Dbtr: {Nm: "{{debtor.name}}"}
        DbtrAcct: {Id: {IBAN: "{{debtor.iban}}"}}
        DbtrAgt: {FinInstnId: {BIC: "{{debtor.bic}}"}}
        CdtTrfTxInf: $records
