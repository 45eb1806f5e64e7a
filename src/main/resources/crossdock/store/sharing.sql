-- The statements by which instances share a store, each under its name.

-- name: beats
select id, seen_at from instances;
-- name: forget-silent-instance
delete from instances where id = ? and seen_at = ?;
-- name: forget-staging-folders-of-the-gone
delete from staging_folders where owner not in (select id from instances);

-- name: lock-receipt-postgresql
select id from receipts where id = ? for update;

-- name: add-hold
insert into holds values (?, ?) on conflict do nothing;
-- name: holder
select owner from holds where name = ?;
-- name: take-hold-over
update holds set owner = ? where name = ? and owner = ?;
-- name: delete-hold
delete from holds where name = ? and owner = ?;
-- name: delete-holds
delete from holds where owner = ?;

-- name: add-schedule
insert into schedules values (?, ?, ?) on conflict do nothing;
-- name: lock-schedule-postgresql
select owner, due_at from schedules where route = ? for update;
-- name: take-tick
update schedules set owner = ?, due_at = ? where route = ?;
-- name: running-receipt
select id from receipts where state = 'running' and route = ? and owner = ? limit 1;
