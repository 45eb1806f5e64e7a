-- What one instance has to itself for now, such as a file of a shared inbox.
create table holds (
  name text primary key,
  owner text not null
);

-- The last tick of each scheduled route, and the instance that took it.
create table schedules (
  route text primary key,
  owner text not null,
  due_at bigint not null
);
