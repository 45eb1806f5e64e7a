# The routes that wrote the samples here, and that the tests open them with. Each is named for the
# version of its store. state-N.zip is DATA/state with SQLite. postgres-N.zip has pg_dump's output
# instead of that database, without the name of its schema; postgres-2.zip is from commit 01edd48.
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
- route:
    id: stock
    from:
      uri: "platform-http:/stock"
      steps:
        - to: "records:query?database=stock&sql=select 1 as id union select 2"
        - split:
            simple: "${body}"
            steps:
              - to: "records:write?format=jsonl"
              - to: "{{receiver}}/stock"
