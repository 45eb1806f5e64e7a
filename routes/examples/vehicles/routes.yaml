# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Answers with the cars and trucks posted to it, in the format that the header targetFormat names.
# Each keeps its place and its type: as the element's name in XML, and elsewhere in the field #type.
#
#   curl -H 'targetFormat: yaml' --data-binary @samples/vehicles.xml http://127.0.0.1:8080/vehicles
- route:
    id: vehicles
    from:
      uri: "platform-http:/vehicles?httpMethodRestrict=POST"
      steps:
        - to: "records:read"
        - to: "records:write?defaultFormat=json"
