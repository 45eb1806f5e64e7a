- name: a log is written four ways
  route: logs
  input: samples/station.bin
  expect:
    "file:{{data}}/outbox/xml":
      fileName: station.xml
      contains: [<header>, Tromsø, <reading>, <celsius>-12.5</celsius>]
    "file:{{data}}/outbox/table":
      fileName: station.txt
      contains: "2031-01-02    -12.5    3.3   0.00  logger"
    "file:{{data}}/outbox/dump":
      contains: ["record 3, type reading, byte 31", "rain     decimal  14.25"]
    "file:{{data}}/outbox/protobuf":
      fileName: station.pb
      contains: ["2031-01-02", "-12.5", "2031-01-03", "14.25"]
