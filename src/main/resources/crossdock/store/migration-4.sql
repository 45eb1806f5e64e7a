-- What a route remembers between runs: a mark or a snapshot. An empty value means nothing yet.
-- For a mark, detail is the value that the next run asks from, and file lists the rows read since.
-- For a snapshot, value is its number of rows, detail names its key, and file holds the rows.
create table route_states (
  route text not null,
  name text not null,
  kind text not null,
  version bigint not null,
  value text not null,
  detail text not null,
  file text not null,
  changed_at bigint not null,
  primary key (route, name)
);

-- The last run that asked for a route's state. No other gets it until that run has ended.
create table route_polls (
  route text primary key,
  receipt text not null,
  polled_at bigint not null
);

-- What a step of an unfinished input has fetched, and the state that follows once the input is done.
create table staged_results (
  receipt text not null,
  step text not null,
  records text not null,
  version bigint not null,
  value text not null,
  detail text not null,
  file text not null,
  primary key (receipt, step)
);

-- Compressed records. A file is kept while its input is unfinished or a route's state names it.
create table record_files (
  id text primary key,
  receipt text not null
);

create table record_file_chunks (
  file text not null,
  number integer not null,
  bytes BLOB not null,
  primary key (file, number)
);

create table sequences (
  name text primary key,
  last_number bigint not null
);

-- The number that an input has taken from a sequence.
create table sequence_numbers (
  receipt text not null,
  name text not null,
  number bigint not null,
  primary key (receipt, name)
);
