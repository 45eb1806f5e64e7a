<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02">
  <BkToCstmrStmt>
    <GrpHdr><MsgId>S-2031-064</MsgId><CreDtTm>2031-03-05T06:00:00</CreDtTm></GrpHdr>
    <Stmt>
      <Id>64-1</Id>
      <Acct><Id><IBAN>DE00000000000000000001</IBAN></Id></Acct>
      <Ntry>
        <Amt Ccy="EUR">1480.50</Amt>
        <CdtDbtInd>DBIT</CdtDbtInd>
        <Sts>BOOK</Sts>
        <BookgDt><Dt>2031-03-04</Dt></BookgDt>
        <NtryDtls>
          <TxDtls>
            <RltdPties><Cdtr><Nm>Müller Stahl</Nm></Cdtr></RltdPties>
            <RmtInf><Ustrd>Rechnung 117</Ustrd><Ustrd>Kunde 5521</Ustrd></RmtInf>
          </TxDtls>
        </NtryDtls>
      </Ntry>
      <Ntry>
        <Amt Ccy="EUR">60.00</Amt>
        <CdtDbtInd>CRDT</CdtDbtInd>
        <Sts>BOOK</Sts>
        <BookgDt><Dt>2031-03-03</Dt></BookgDt>
        <NtryDtls>
          <TxDtls>
            <RltdPties><Dbtr><Nm>Ada Byrne</Nm></Dbtr></RltdPties>
            <RmtInf><Ustrd>Order 0041</Ustrd></RmtInf>
          </TxDtls>
        </NtryDtls>
      </Ntry>
    </Stmt>
    <Stmt>
      <Id>64-2</Id>
      <Acct><Id><IBAN>DE00000000000000000009</IBAN></Id></Acct>
      <Ntry>
        <Amt Ccy="EUR">7.90</Amt>
        <CdtDbtInd>CRDT</CdtDbtInd>
        <RvslInd>true</RvslInd>
        <Sts>BOOK</Sts>
        <BookgDt><Dt>2031-03-04</Dt></BookgDt>
      </Ntry>
      <Ntry>
        <Amt Ccy="EUR">25.00</Amt>
        <CdtDbtInd>DBIT</CdtDbtInd>
        <Sts>PDNG</Sts>
      </Ntry>
    </Stmt>
  </BkToCstmrStmt>
</Document>
