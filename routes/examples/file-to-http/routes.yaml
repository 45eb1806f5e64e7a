# Posts each file dropped into data/orders/ to a web service, as JSON.
# durable: queues it first, so it is delivered even if the receiver is down for days.
- route:
    id: orders-to-receiver
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:convert?format=json"
        - to: "durable:{{receiver.url}}"
