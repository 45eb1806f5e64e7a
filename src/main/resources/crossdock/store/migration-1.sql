-- Times are milliseconds since 1970 in UTC. BLOB becomes BYTEA on PostgreSQL.

create table instances (
  id text primary key,
  seen_at bigint not null
);

-- The folders in which an instance may have left half-written files.
create table staging_folders (
  owner text not null,
  folder text not null,
  primary key (owner, folder)
);

-- claim is what the source calls the input, so that one which comes again keeps its id.
-- outcome is how the route ended; state also takes in what became of the parcels.
create table receipts (
  id text primary key,
  route text not null,
  source text not null,
  name text not null,
  size bigint not null,
  sha256 text not null,
  replay_of text,
  claim text unique,
  fingerprint text not null,
  owner text not null,
  outcome text not null,
  state text not null,
  error text not null,
  account text not null,
  received_at bigint not null,
  finished_at bigint
);
create index receipts_by_state on receipts (state, id);
create index receipts_by_route on receipts (route, id);

-- A file's final name, stored before the file gets it.
create table publications (
  receipt text not null,
  send_key text not null,
  role text not null,
  staged text not null,
  target text not null,
  primary key (receipt, send_key)
);

-- The queue of each durable destination, which outlives an edit of its URI.
create table destinations (
  queue text primary key,
  route text not null,
  uri_hash text not null
);

-- One row for each message handed to a durable destination.
create table parcels (
  id text primary key,
  receipt text not null,
  queue text not null,
  weight bigint not null,
  state text not null,
  error text not null,
  account text
);
create index parcels_by_receipt on parcels (receipt, state);
create index parcels_by_state on parcels (state, queue);

create table attempts (
  receipt text not null,
  parcel text not null,
  number integer not null,
  queue text not null,
  made_at bigint not null,
  error text not null,
  not_before bigint not null,
  primary key (receipt, parcel, number)
);

-- queue is set where a delivery failed, and null where the route itself did.
create table dead_letters (
  id text primary key,
  receipt text not null,
  route text not null,
  queue text,
  name text not null,
  reason text not null,
  place text not null,
  line bigint not null,
  response text not null,
  label text not null,
  size bigint not null,
  died_at bigint not null
);
create index dead_letters_by_receipt on dead_letters (receipt);

create table dead_letter_chunks (
  letter text not null,
  number integer not null,
  bytes BLOB not null,
  primary key (letter, number)
);
