- name: the tree becomes a row for each transistor
  route: flatten
  input: samples/chip.json
  expect:
    "file:{{data}}/outbox":
      fileName: chip.csv
      text: &table |
        register,address,bit,transistor,channel,width_um
        ACC,0010,0,M1,n,0.120
        ACC,0010,0,M2,p,0.240
        ACC,0010,1,M1,n,0.120
        FLAGS,0018,0,M1,p,0.300

- name: that table becomes the same tree
  route: nest
  fileName: chip.csv
  text: *table
  expect:
    "file:{{data}}/outbox": {fileName: chip.json, records: samples/chip.json}
