- name: each type gets a file of its own
  route: events
  input: samples/day.xml
  expect:
    "file:{{data}}/outbox":
      fileName: [day-order.psv, day-payment.psv, day-refund.psv]
      text: |
        id|customer|total
        1|Ada Byrne|40.00
        2|Chen Wei|1249.00
        order|amount|paid
        1|40.00|2031-02-03
        order|amount|reason
        1|4.00|40 bolts short
