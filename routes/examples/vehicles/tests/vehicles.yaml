- name: in JSON each keeps its place and its type
  route: vehicles
  input: samples/vehicles.xml
  expect:
    reply:
      format: json
      records:
        - {"#type": car, make: Fiat, seats: "4"}
        - {"#type": truck, make: Scania, payload: "18.5"}
        - {"#type": car, make: Škoda, seats: "5"}

- name: back in XML the types are the elements' names
  route: vehicles
  headers: {targetFormat: xml}
  text: |
    [{"#type": "car", "make": "Fiat", "seats": "4"},
     {"#type": "truck", "make": "Scania", "payload": "18.5"},
     {"#type": "car", "make": "Škoda", "seats": "5"}]
  expect:
    reply: {format: xml, contains: [<car>, <truck>], records: samples/vehicles.xml}
