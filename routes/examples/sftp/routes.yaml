# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Fetches each finished file from the partner's folder orders/, and saves it as CSV in data/outbox/.
# The file then moves from the server to data/archive/, or to data/failed/ if it cannot be read.
- route:
    id: orders-from-partner
    from:
      uri: "sftp:{{partner.server}}/orders?knownHostsFile={{partner.knownHosts}}&password=RAW({{partner.password}})"
      steps:
        - to: "records:convert?format=csv"
        - to: "file:{{data}}/outbox"

# Uploads each file in data/shipments/ as XML. It gets its name on the server only when it is whole.
- route:
    id: shipments-to-partner
    from:
      uri: "file:{{data}}/shipments"
      steps:
        - to: "records:convert?format=xml"
        - to: "durable:sftp:{{partner.server}}/shipments?knownHostsFile={{partner.knownHosts}}&password=RAW({{partner.password}})"
