<items>
  <item sku="017"><name>hex bolt &lt;M8&gt;</name><quantity>400</quantity></item>
  <item sku="204"><name>washer</name><quantity>50</quantity></item>
</items>
