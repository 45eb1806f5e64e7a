-- The store's statements, each under its name. All run on SQLite and PostgreSQL alike, unless named for one.

-- name: lock-for-migration-postgresql
select pg_advisory_xact_lock(hashtext('crossdock'));
-- name: create-version-table
create table if not exists crossdock_version (version integer primary key);
-- name: version
select coalesce(max(version), 0) from crossdock_version;
-- name: add-version
insert into crossdock_version values (?);

-- name: begin-turn-sqlite
savepoint turn;
-- name: undo-turn-sqlite
rollback to turn;
-- name: end-turn-sqlite
release turn;

-- name: beat
insert into instances values (?, ?) on conflict (id) do update set seen_at = excluded.seen_at;
-- name: last-seen
select seen_at from instances where id = ?;

-- name: add-staging-folder
insert into staging_folders values (?, ?) on conflict do nothing;
-- name: staging-folders
select folder from staging_folders where owner = ?;
-- name: forget-staging-folders
delete from staging_folders where owner = ?;

-- name: add-receipt
insert into receipts (id, route, source, sender, name, folded_name, size, sha256, replay_of, claim,
                      fingerprint, owner, received_at, outcome, state, error, account)
values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'running', 'running', '', '{}')
on conflict (claim) do nothing;
-- name: claim
select id, fingerprint, owner, outcome, error from receipts where claim = ?;
-- name: claims-of-route
select claim, id from receipts where route = ? and claim is not null;
-- name: resume-receipt
update receipts set owner = ?, outcome = 'running', state = 'running', error = '', finished_at = null
where id = ? and owner = ? and outcome = ?;
-- name: release-claim
update receipts set claim = null where id = ?;
-- name: end-receipt
update receipts set outcome = ?, state = ?, error = ?, account = ?, sha256 = ?, finished_at = ?
where id = ? and owner = ?;
-- name: interrupt-receipts
update receipts set outcome = 'interrupted', state = 'interrupted', error = ?
where state = 'running' and owner = ?;
-- name: lock-receipt
update receipts set state = state where id = ?;
-- name: set-state
update receipts set state = ?, finished_at = ? where id = ?;
-- name: receipt
select * from receipts where id = ?;
-- Both read receipts_by_state alone. SQLite's like ignores the case of ASCII letters by itself.
-- name: search-receipts-sqlite
select id from receipts
where state = ? and id >= ? and id < ? and coalesce(folded_name, name) like ? escape '!'
  and (? = '' or route = ?) and received_at >= ? and received_at < ?
order by id desc limit ?;
-- name: search-receipts-postgresql
select id from receipts
where state = ? and id >= ? and id < ? and coalesce(folded_name, lower(name collate "C")) like ? escape '!'
  and (? = '' or route = ?) and received_at >= ? and received_at < ?
order by id desc limit ?;
-- name: receipts-of-route
select id from receipts where route = ? and id >= ? and id < ? order by id desc limit ?;
-- name: names-beyond-ascii
select id, name from receipts where id > ? and length(name) <> octet_length(name) order by id limit 1000;
-- name: set-folded-name
update receipts set folded_name = ? where id = ?;
-- name: expired-receipts
select id from receipts r
where id >= ? and id <= ? and received_at < ? and state not in ('running', 'pending')
  and not exists (select 1 from dead_letters where receipt = r.id)
  and not exists (select 1 from parcels where receipt = r.id and state = 'pending')
order by id limit 200;
-- name: delete-receipt
delete from receipts where id = ?;
-- name: delete-publications
delete from publications where receipt = ?;
-- name: delete-parcels
delete from parcels where receipt = ?;
-- name: delete-attempts
delete from attempts where receipt = ?;

-- name: add-send
insert into sends values (?, ?, ?, ?, ?) on conflict do nothing;
-- name: send
select answer, body from sends where receipt = ? and scope = ? and send_key = ?;
-- name: any-send
select send_key from sends where receipt = ? and scope = ? limit 1;
-- name: delete-sends-of-scope
delete from sends where receipt = ? and scope = ?;
-- name: delete-sends
delete from sends where receipt = ?;

-- name: publication
select * from publications where receipt = ? and send_key = ?;
-- name: publication-of-staged
select * from publications where receipt = ? and staged = ?;
-- name: save-publication
insert into publications values (?, ?, ?, ?, ?)
on conflict (receipt, send_key) do update set staged = excluded.staged, target = excluded.target;
-- name: delete-publication
delete from publications where receipt = ? and send_key = ?;
-- name: files
select role, target from publications where receipt = ? and role <> 'held' order by role, target limit 100;

-- name: destinations
select * from destinations order by queue;
-- name: retire-destinations
update destinations set route = '';
-- name: save-destination
insert into destinations values (?, ?, ?)
on conflict (queue) do update set route = excluded.route, uri_hash = excluded.uri_hash;

-- name: add-parcel
insert into parcels values (?, ?, ?, ?, 'pending', '', null) on conflict do nothing;
-- name: parcel-state
select state from parcels where id = ?;
-- name: settle-parcel
update parcels set state = ?, error = ?, account = ? where id = ? and state in ('pending', 'lost');
-- name: lose-parcel
update parcels set state = 'lost', error = ? where id = ? and state = 'pending';
-- name: pending-of-queue
select p.id, p.receipt from parcels p join receipts r on r.id = p.receipt
where p.state = 'pending' and p.queue = ? and (? = '' or r.owner = ?) limit ?;
-- name: any-parcel
select id from parcels where receipt = ? limit 1;
-- name: pending-parcel
select id from parcels where receipt = ? and state = 'pending' limit 1;
-- name: parcel-sums
select queue, state, sum(weight) as weight, max(error) as error from parcels where receipt = ? group by queue, state;
-- name: parcel-accounts
select account from parcels where receipt = ? and account is not null order by id;
-- name: backlogs
select queue, count(*) as parcels, min(receipt) as oldest from parcels where state = 'pending' group by queue order by queue;

-- name: add-held
insert into held_messages values (?, ?, ?, 0, ?);
-- name: acknowledge-held
update held_messages set acknowledged = 1 where id = ?;
-- name: held-of-source
select id, owner from held_messages where source = ? order by id;
-- name: held
select acknowledged, content from held_messages where id = ?;
-- name: take-held
update held_messages set owner = ? where id = ? and owner = ?;
-- name: delete-held
delete from held_messages where id = ?;
-- name: stream-offset
select reached from stream_offsets where route = ? and source = ?;
-- name: save-stream-offset
insert into stream_offsets values (?, ?, ?) on conflict (route, source) do update set reached = excluded.reached;
-- name: last-of-source
select received_at from receipts where route = ? and source = ? order by id desc limit 1;

-- name: add-attempt
insert into attempts values (?, ?, ?, ?, ?, ?, ?) on conflict do nothing;
-- name: last-attempt
select * from attempts where receipt = ? and parcel = ? order by number desc limit 1;
-- name: attempts
select * from attempts where receipt = ? order by made_at desc, number desc limit 100;

-- name: add-chunk
insert into dead_letter_chunks values (?, ?, ?);
-- name: chunk
select bytes from dead_letter_chunks where letter = ? and number = ?;
-- name: delete-chunks
delete from dead_letter_chunks where letter = ?;
-- name: add-dead-letter
insert into dead_letters values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
on conflict (id) do update set reason = excluded.reason, label = excluded.label, size = excluded.size;
-- name: dead-letter
select * from dead_letters where id = ?;
-- name: dead-letters
select * from dead_letters where (? = '' or id < ?) order by id desc limit ?;
-- name: dead-letters-with-prefix
select id from dead_letters where receipt = ? and id like ?;
-- name: dead-letters-of-receipt
select id from dead_letters where receipt = ? order by id limit 100;
-- name: count-dead-letters
select count(*) from dead_letters;
-- name: delete-dead-letter
delete from dead_letters where id = ?;
