<customers>
  <customer><id>1</id><name>Ada Byrne</name><postcode>01067</postcode><since>2031-01-05</since></customer>
  <customer><id>3</id><name>Chen Wei</name><postcode>20095</postcode><since>2031-02-11</since></customer>
</customers>
