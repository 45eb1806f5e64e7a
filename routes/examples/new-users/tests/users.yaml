- name: each branch gets its own fields
  route: new-users
  input: samples/users.csv
  expect:
    "records:load?database=people&table=users": {count: 2}
    "{{accounts.url}}":
      records:
        - {login: ada@example.com, display_name: Ada Byrne}
        - {login: omar@example.com, display_name: Omar Haddad}
    "jms:queue:welcome":
      messages: 2
      records:
        - {email: ada@example.com, first_name: Ada}
        - {email: omar@example.com, first_name: Omar}
