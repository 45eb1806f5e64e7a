# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Each log of a weather station dropped into data/logs/ is a binary file: a header, then readings.
# It is written as XML, as a table to read, as a dump for diagnosis, and its readings as protobuf.
- route:
    id: logs
    from:
      uri: "file:{{data}}/logs"
      steps:
        - to: "records:read?format=struct&schema=log"
        - multicast:
            steps:
              - pipeline:
                  steps:
                    - to: "records:write?format=xml&out.root=log"
                    - to: "file:{{data}}/outbox/xml"
              - pipeline:
                  steps:
                    - to: "records:write?format=table"
                    - to: "file:{{data}}/outbox/table"
              - pipeline:
                  steps:
                    - to: "records:write?format=dump"
                    - to: "file:{{data}}/outbox/dump"
              - pipeline:
                  steps:
                    - to: "records:filter?type=reading"
                    - to: "records:drop?fields=#type,source"
                    - to: "records:write?format=protobuf&out.proto=reading.proto"
                    - to: "file:{{data}}/outbox/protobuf"
