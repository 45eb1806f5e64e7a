# A message on records.in is converted to the format in its targetFormat header.
# One that cannot be goes to the queue DLQ, with the reason in its CrossdockError header.
- route:
    id: queue
    from:
      uri: "jms:queue:records.in"
      steps:
        - to: "records:convert?defaultFormat=json"
        # A message with a reply-to is answered there when the route ends.
        - filter:
            simple: "${header.JMSReplyTo} == null"
            steps:
              - to: "jms:queue:records.out"
