-- The sends that an unfinished input or delivery has made, so that its next try passes over them.
-- scope is the id of the input or of the outbox message. answer is what the send did to the message.
create table sends (
  receipt text not null,
  scope text not null,
  send_key text not null,
  answer text not null,
  body BLOB not null,
  primary key (receipt, scope, send_key)
);

-- Steps get a kind. Up to version 2 it was only the first word of the step's label.
update receipts set account =
  replace(replace(replace(replace(account,
    '{"step":"read ', '{"kind":"read","step":"read '),
    '{"step":"query ', '{"kind":"query","step":"query '),
    '{"step":"write ', '{"kind":"write","step":"write '),
    '{"step":"split"', '{"kind":"split","step":"split"')
where account like '%{"step":%';
update parcels set account =
  replace(replace(replace(replace(account,
    '{"step":"read ', '{"kind":"read","step":"read '),
    '{"step":"query ', '{"kind":"query","step":"query '),
    '{"step":"write ', '{"kind":"write","step":"write '),
    '{"step":"split"', '{"kind":"split","step":"split"')
where account like '%{"step":%';

-- The login that sent an input. It is empty if the input came without one.
alter table receipts add column sender text not null default '';

-- A name as searches compare it. It is null for a name in ASCII, whose case the database can fold.
alter table receipts add column folded_name text;
-- The index holds all that a search looks at, so that a search reads no row that it does not return.
drop index receipts_by_state;
create index receipts_by_state on receipts (state, id, folded_name, name, received_at, route);

-- Messages that a source has taken off its server, until their route has ended.
create table held_messages (
  id text primary key,
  source text not null,
  owner text not null,
  acknowledged integer not null,
  content BLOB not null
);

-- The offset of the last message of a stream that a route has finished.
create table stream_offsets (
  route text not null,
  source text not null,
  reached bigint not null,
  primary key (route, source)
);
