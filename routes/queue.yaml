# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# A message on records.in is converted to the format in its targetFormat header.
# One that cannot be goes to the queue DLQ, with the reason in its CrossdockError header.
- route:
    id: queue
    from:
      uri: "jms:queue:records.in"
      steps:
        - to: "records:convert?defaultFormat=json"
        # A message with a reply-to is answered there when the route ends.
        - filter:
            simple: "${header.JMSReplyTo} == null"
            steps:
              - to: "jms:queue:records.out"
