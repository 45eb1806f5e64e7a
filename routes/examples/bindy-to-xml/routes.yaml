# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Reads each file dropped into data/parts/ with Camel Bindy, and writes it with Jackson XML. Both go
# by the annotations on the class in src/. Unlike Crossdock's own formats, they hold a file in memory.
#
#   routes/plugins/build routes/examples/bindy-to-xml
- beans:
    - name: partsCsv
      type: org.apache.camel.dataformat.bindy.csv.BindyCsvDataFormat
      properties:
        classType: parts.Part
    - name: partsXml
      type: org.apache.camel.component.jacksonxml.JacksonXMLDataFormat
      properties:
        prettyPrint: true

- route:
    id: parts
    from:
      uri: "file:{{data}}/parts"
      steps:
        - to: "records:read?format=partsCsv"
        - bean:
            beanType: parts.Catalogue
            method: of
        - to: "records:write?format=partsXml"
        - to: "file:{{data}}/outbox"
