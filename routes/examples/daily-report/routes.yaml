# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Each morning, makes a PDF of the unpaid orders in a database, and puts it in data/reports/.
- route:
    id: report
    from:
      uri: "quartz:report?cron={{report.schedule}}&stateful=true"
      steps:
        - to: "records:query?database=shop&sql=select * from orders where not paid"
        - setHeader:
            name: CamelFileName
            simple: "unpaid-${date:now:yyyy-MM-dd}"
        - to: "records:report?template=unpaid&defaultFormat=pdf"
        - to: "file:{{data}}/reports"

# Fills the table from the files dropped into data/orders/. The first of them creates it.
- route:
    id: orders
    from:
      uri: "file:{{data}}/orders"
      steps:
        - to: "records:read?schema=order"
        - to: "durable:records:load?database=shop&table=orders&mode=upsert&schema=order&create=true"
