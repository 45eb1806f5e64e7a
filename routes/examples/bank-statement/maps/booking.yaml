record:
  $when: Sts == 'BOOK'
  $let:
    details: = FIRST(NtryDtls.TxDtls)
    sign: = SWITCH(CdtDbtInd, 'CRDT', 1, 'DBIT', -1)
  Konto: = account
  Buchungstag: = DATE(BookgDt.Dt)
  Betrag: = sign * Amt
  Währung: = Amt.@Ccy
  Partner: = IF(sign > 0, details.RltdPties.Dbtr.Nm, details.RltdPties.Cdtr.Nm)
  Verwendungszweck: = JOIN(NtryDtls.TxDtls.RmtInf.Ustrd, ' ')
  Storno: = COALESCE(RvslInd, FALSE)
