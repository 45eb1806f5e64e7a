# A file dropped into data/inbox/FORMAT/ comes out in data/outbox/ in that format.
# The input then moves to data/archive/, or to data/failed/ with a .error.txt beside it.
- route:
    id: inbox
    from:
      uri: "file:{{data}}/inbox?recursive=true"
      steps:
        # The folder names the format: xml/orders.csv gives xml.
        - setHeader:
            name: targetFormat
            simple: "${substringBefore(${file:name},'/')}"
        - to: "records:convert"
        - to: "file:{{data}}/outbox?flatten=true"
