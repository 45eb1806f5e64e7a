# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Turns each bank statement (camt.053) dropped into data/statements/ into a ledger's CSV, in German
# spelling and in order of booking. Each entry carries the account of its statement.
- route:
    id: bank-statement
    from:
      uri: "file:{{data}}/statements"
      steps:
        - to: "records:read?format=xml&in.path=Stmt/Ntry&in.carry=Stmt/Acct/Id/IBAN:account"
        - to: "records:map?map=booking"
        - to: "records:sort?by=Konto,Buchungstag"
        - to: "records:write?format=csv&out.delimiter=;&schema=ledger&formatted=true"
        - to: "file:{{data}}/ledger"
