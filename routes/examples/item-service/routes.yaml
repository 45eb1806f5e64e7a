# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# A web service that takes a list of items as XML or SOAP, stores it, and answers with a page that
# page.xsl makes. The load has no durable: in front, so the answer comes only once it is committed.
#
#   curl --data-binary @samples/items-soap.xml -H 'Content-Type: text/xml' http://127.0.0.1:8080/items
- route:
    id: items
    from:
      uri: "platform-http:/items?httpMethodRestrict=POST"
      steps:
        - to: "records:read?schema=item"
        - to: "records:load?database=shop&table=items&mode=upsert&schema=item&create=true"
        - to: "records:write?format=xml&out.root=items&out.record=item"
        - to: "xslt:file:{{routes}}/page.xsl?output=bytes"
        - setHeader:
            name: Content-Type
            constant: "text/html; charset=utf-8"
        - removeHeader:
            name: CamelFileName
