# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Turns each list of payments dropped into data/payments/ into one SEPA credit transfer (pain.001),
# with its count and control sum in its head. Nothing goes out that the XSD refuses.
- route:
    id: sepa-payments
    from:
      uri: "file:{{data}}/payments"
      steps:
        - to: "records:read?schema=payment"
        - to: "records:map?map=pain-001"
        - to: "records:write?format=xml&out.xsd=xsd/transfer.xsd"
        - to: "file:{{data}}/bank"
