# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Sends each sheet of new users dropped into data/users/ to a database, a web service and a queue.
# Every branch starts from the same checked records, and chooses its own fields.
- route:
    id: new-users
    from:
      uri: "file:{{data}}/users"
      steps:
        - to: "records:read?schema=user"
        - multicast:
            steps:
              - to: "durable:records:load?database=people&table=users&mode=upsert&schema=user&create=true"
              - to: "direct:accounts"
              - to: "direct:welcome"

- route:
    id: accounts
    from:
      uri: "direct:accounts"
      steps:
        - to: "records:set?field=display_name&value=CONCAT(first_name, ' ', last_name)"
        - to: "records:rename?fields=email:login"
        - to: "records:write?format=json&fields=login,display_name"
        - to: "durable:{{accounts.url}}"

# One message for each user.
- route:
    id: welcome
    from:
      uri: "direct:welcome"
      steps:
        - split:
            simple: "${body}"
            streaming: true
            steps:
              - to: "records:write?format=jsonl&fields=email,first_name"
              - to: "jms:queue:welcome"
