# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Takes the daily export of all staff, and tells a directory only of those who came, changed or left.
- route:
    id: staff
    from:
      uri: "file:{{data}}/staff"
      steps:
        - to: "records:read?schema=person&rejects=file:{{data}}/rejects"
        - to: "records:changes?key=id&maxDeletes=25%"
        - to: "records:send?api=directory&resource=/people/{id}&parallel=4\
            &method.insert=PUT&method.update=PUT&method.delete=DELETE"
