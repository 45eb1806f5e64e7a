- name: all pages are loaded, and the mark moves past a rejected row too
  route: contacts
  marks: {updated_at: "2031-03-01T08:00:00Z"}
  answers:
    "records:fetch?api=crm&resource=/contacts":
      - text: '{"data": [{"id": 1, "name": "Ada", "updated_at": "2031-03-01T09:00:00Z"}], "meta": {"next": "c2"}}'
      - text: '{"data": [{"id": 2, "name": null, "updated_at": "2031-03-01T10:00:00Z"}], "meta": {"next": null}}'
  expect:
    "records:fetch?api=crm&resource=/contacts":
      fileName:
        - GET /v1/contacts?updated_since=2031-03-01T08%3A00%3A00Z
        - GET /v1/contacts?after=c2&updated_since=2031-03-01T08%3A00%3A00Z
    "records:load?database=warehouse&table=contacts":
      records:
        - {id: 1, name: Ada, updated_at: "2031-03-01T09:00:00Z"}
    "file:{{data}}/rejects":
      rejects: [field name]
  expectMarks: {updated_at: "2031-03-01T10:00:00Z"}

- name: a poll that finds nothing loads nothing
  route: contacts
  answers:
    "records:fetch?api=crm&resource=/contacts": {text: '{"data": []}'}
  expect:
    "records:load?database=warehouse&table=contacts": {messages: 0}
