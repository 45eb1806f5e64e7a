  <Override PartName="/xl/worksheets/sheet%1$s.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>
