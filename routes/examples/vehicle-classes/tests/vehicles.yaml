- name: the bean puts the oldest first
  route: vehicles
  input: samples/vehicles.csv
  headers: {targetFormat: yaml}
  expect:
    reply:
      records:
        - {"#type": Truck, make: Scania, registered: 2021-11-02, payload: 18.50}
        - {"#type": Car, make: Škoda, registered: 2026-01-30, seats: 5}
        - {"#type": Car, make: Fiat, registered: 2029-05-14, seats: 4}
