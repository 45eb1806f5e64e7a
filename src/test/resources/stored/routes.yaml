# The routes that wrote each state-N.zip here, and that a test opens it with.
# Never change a zip: it stands for what users have on their disks.
- route:
    id: orders
    from:
      uri: "platform-http:/orders"
      steps:
        - to: "records:read"
        - to: "durable:direct:send"
- route:
    id: send
    from:
      uri: "direct:send"
      steps:
        - to: "records:write?format=jsonl"
        - to: "{{receiver}}/orders"
- route:
    id: messages
    from:
      uri: "jms:queue:orders"
      steps:
        - to: "records:convert?from={{messages.format}}&format=jsonl"
        - to: "{{receiver}}/messages"
