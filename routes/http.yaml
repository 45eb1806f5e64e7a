# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# POST /convert?to=FORMAT answers with the converted body.
# The parameters to, from and name arrive as the headers targetFormat, sourceFormat and fileName.
- route:
    id: convert
    from:
      uri: "platform-http:/convert?httpMethodRestrict=POST"
      steps:
        - to: "records:convert"

# POST /records?to=FORMAT&name=FILENAME answers 202 once the body is stored.
- route:
    id: records
    from:
      uri: "platform-http:/records?httpMethodRestrict=POST"
      steps:
        # Refuse an unknown format now, while the sender can still be told.
        - to: "records:expect"
        - to: "durable:direct:records-to-outbox"
        - setHeader:
            name: CamelHttpResponseCode
            constant: 202

- route:
    id: records-to-outbox
    from:
      uri: "direct:records-to-outbox"
      steps:
        - to: "records:convert"
        - to: "file:{{data}}/outbox"
