- name: a message goes on to records.out, as JSON unless it says otherwise
  route: queue
  text: |
    id,part
    017,bolt
  expect:
    "jms:queue:records.out":
      format: json
      records:
        - {id: "017", part: bolt}

- name: a message with a reply-to is answered there alone
  route: queue
  input: samples/vehicles.xml
  headers: {targetFormat: yaml, JMSReplyTo: answers}
  expect:
    reply: {format: yaml, count: 3}
