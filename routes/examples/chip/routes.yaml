# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# A chip's registers hold cells, which hold transistors. A tree dropped into data/trees/ becomes one
# table with a row for each transistor, and such a table dropped into data/tables/ becomes the tree.
- route:
    id: flatten
    from:
      uri: "file:{{data}}/trees"
      steps:
        - to: "records:read"
        - to: "records:explode?field=cells&merge=true"
        - to: "records:explode?field=transistors&merge=true"
        - to: "records:write?format=csv"
        - to: "file:{{data}}/outbox"

# The schema gives the table's text its types again.
- route:
    id: nest
    from:
      uri: "file:{{data}}/tables"
      steps:
        - to: "records:read?schema=transistor"
        - to: "records:group?by=register,address,bit&into=transistors"
        - to: "records:group?by=register,address&into=cells"
        - to: "records:write?format=json"
        - to: "file:{{data}}/outbox"
