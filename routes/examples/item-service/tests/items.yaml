- name: items in a SOAP envelope are stored, and shown as a page
  route: items
  input: samples/items-soap.xml
  headers: {Content-Type: text/xml}
  expect:
    "records:load?database=shop&table=items":
      records: [{sku: "204", name: washer, quantity: 75}]
    reply: {status: 200, format: html, contains: ["Items stored: 1", <td>washer</td>]}

- name: a bad item stores nothing
  route: items
  text: <items><item sku="1"><name>bolt</name><quantity>-1</quantity></item></items>
  error: field quantity
