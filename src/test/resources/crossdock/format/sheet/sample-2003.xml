<?xml version="1.0"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
  <Styles>
    <Style ss:ID="code"><NumberFormat ss:Format="000\-00"/></Style>
    <Style ss:ID="day"><NumberFormat ss:Format="Short Date"/></Style>
    <Style ss:ID="took"><NumberFormat ss:Format="[h]:mm"/></Style>
  </Styles>
  <Worksheet ss:Name="Hidden">
    <Table><Row><Cell><Data ss:Type="String">x</Data></Cell></Row></Table>
    <WorksheetOptions xmlns="urn:schemas-microsoft-com:office:excel"><Visible>SheetHidden</Visible></WorksheetOptions>
  </Worksheet>
  <Worksheet ss:Name="Stock"><Table>
    <Column ss:StyleID="code"/>
    <Row>
      <Cell><Data ss:Type="String">code</Data></Cell>
      <Cell><Data ss:Type="String">day</Data></Cell>
      <Cell><Data ss:Type="String">at</Data></Cell>
      <Cell><Data ss:Type="String">took</Data></Cell>
      <Cell><Data ss:Type="String">ok</Data></Cell>
      <Cell><Data ss:Type="String">note</Data></Cell>
    </Row>
    <Row>
      <Cell ss:MergeDown="1"><Data ss:Type="Number">1234</Data></Cell>
      <Cell ss:StyleID="day"><Data ss:Type="DateTime">2031-04-09T00:00:00.000</Data></Cell>
      <Cell><Data ss:Type="DateTime">1899-12-31T15:22:00.000</Data></Cell>
      <Cell ss:StyleID="took"><Data ss:Type="DateTime">1900-01-01T12:00:00.000</Data></Cell>
      <Cell><Data ss:Type="Boolean">1</Data></Cell>
      <Cell><ss:Data ss:Type="String" xmlns="http://www.w3.org/TR/REC-html40">a  <B>b</B></ss:Data><Comment><Data>a comment</Data></Comment></Cell>
    </Row>
    <Row ss:Hidden="1">
      <Cell ss:Index="5"><Data ss:Type="Boolean">0</Data></Cell>
      <Cell ss:Formula="=NA()"><Data ss:Type="Error">#N/A</Data></Cell>
    </Row>
  </Table></Worksheet>
</Workbook>
