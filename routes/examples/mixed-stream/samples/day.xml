<events>
  <order id="1"><customer>Ada Byrne</customer><total>40.00</total></order>
  <payment order="1"><amount>40.00</amount><paid>2031-02-03</paid></payment>
  <order id="2"><customer>Chen Wei</customer><total>1249.00</total></order>
  <refund order="1"><amount>4.00</amount><reason>40 bolts short</reason></refund>
</events>
