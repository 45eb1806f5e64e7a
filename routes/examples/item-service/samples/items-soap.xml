<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <items>
      <item><sku>204</sku><name>washer</name><quantity>75</quantity></item>
    </items>
  </soap:Body>
</soap:Envelope>
