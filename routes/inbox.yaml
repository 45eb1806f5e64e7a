# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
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
