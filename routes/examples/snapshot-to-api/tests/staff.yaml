- name: only the differences are sent, and the rejected row is not deleted
  route: staff
  snapshot: samples/monday.csv
  input: samples/tuesday.csv
  expect:
    "records:send?api=directory&resource=/people/{id}":
      fileName: [PUT /people/1, PUT /people/5, DELETE /people/3]
      records:
        - {id: 1, name: Ada King, since: "2029-04-01"}
        - {id: 5, name: Eli, since: "2031-03-04"}
    "file:{{data}}/rejects":
      rejects: ["line 3: field since"]

- name: a person whom the directory refuses is a reject
  route: staff
  input: samples/monday.csv
  answers:
    "records:send?api=directory&resource=/people/{id}":
      - {status: 422, text: the name is too short}
      - {status: 204}
  expect:
    "records:send?api=directory&resource=/people/{id}": {messages: 4}
    "file:{{data}}/rejects":
      rejects: ["PUT /people/1 answered 422: the name is too short"]

- name: an export that was cut short sends nothing
  route: staff
  snapshot: samples/monday.csv
  text: "id,name,since\n1,Ada,2029-04-01\n"
  error: looks cut short
