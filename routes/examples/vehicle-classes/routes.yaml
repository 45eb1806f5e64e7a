# yaml-language-server: $schema=https://raw.githubusercontent.com/apache/camel/camel-4.22.3/dsl/camel-yaml-dsl/camel-yaml-dsl/src/generated/resources/schema/camelYamlDsl.json
# Reads the vehicles posted to it as the plain Java classes in src/, lets a bean work on them, and
# answers in the format that the header targetFormat names: xml, soap, yaml or any other.
#
#   routes/plugins/build routes/examples/vehicle-classes
#   curl -H 'targetFormat: soap' --data-binary @samples/vehicles.csv http://127.0.0.1:8080/vehicles
- route:
    id: vehicles
    from:
      uri: "platform-http:/vehicles?httpMethodRestrict=POST"
      steps:
        - to: "records:read?classes=fleet.Vehicle,fleet.Car,fleet.Truck"
        - bean:
            beanType: fleet.Garage
            method: oldestFirst
        - to: "records:write?defaultFormat=xml"
