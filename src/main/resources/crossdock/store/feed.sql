-- The statements for what routes remember between runs, each under its name.

-- name: add-poll
insert into route_polls values (?, ?, ?) on conflict do nothing;
-- name: last-poll
select p.receipt, p.polled_at, coalesce(r.outcome, 'done') as outcome, r.owner, r.claim
from route_polls p left join receipts r on r.id = p.receipt where p.route = ?;
-- name: take-poll
update route_polls set receipt = ?, polled_at = ? where route = ? and receipt = ? and polled_at = ?;

-- name: add-route-state
insert into route_states values (?, ?, ?, 0, '', '', '', ?) on conflict do nothing;
-- name: route-state
select * from route_states where route = ? and name = ?;
-- name: route-states
select * from route_states order by route, name;
-- name: move-route-state
update route_states set version = version + 1, value = ?, detail = ?, file = ?, changed_at = ?
where route = ? and name = ? and version = ?;
-- name: delete-route-states
delete from route_states;

-- name: add-staged-result
insert into staged_results values (?, ?, ?, ?, ?, ?, ?);
-- name: staged-result
select * from staged_results where receipt = ? and step = ?;
-- name: delete-ended-staged-results
delete from staged_results where not exists (
  select 1 from receipts r where r.id = staged_results.receipt
    and (r.outcome = 'running' or (r.outcome = 'interrupted' and r.claim is not null)));

-- name: add-record-file
insert into record_files values (?, ?);
-- name: add-record-file-chunk
insert into record_file_chunks values (?, ?, ?);
-- name: record-file-chunk
select bytes from record_file_chunks where file = ? and number = ?;
-- name: unused-record-files
select id from record_files f
where not exists (select 1 from route_states s where s.file = f.id)
  and not exists (
    select 1 from receipts r where r.id = f.receipt
      and (r.outcome = 'running' or (r.outcome = 'interrupted' and r.claim is not null)));
-- name: delete-record-file-chunks
delete from record_file_chunks where file = ?;
-- name: delete-record-file
delete from record_files where id = ?;

-- name: sequence-number
select number from sequence_numbers where receipt = ? and name = ?;
-- name: add-sequence
insert into sequences values (?, 0) on conflict do nothing;
-- name: advance-sequence
update sequences set last_number = case when last_number < ? then ? else last_number + 1 end where name = ?;
-- name: add-sequence-number
insert into sequence_numbers select ?, name, last_number from sequences where name = ? on conflict do nothing;
-- name: delete-expired-sequence-numbers
delete from sequence_numbers
where not exists (select 1 from receipts r where r.id = sequence_numbers.receipt);
-- name: delete-sequences
delete from sequences;

-- name: unfinished-claim
select id from receipts where claim = ? and outcome in ('running', 'interrupted');
-- name: discard-receipt
delete from receipts where id = ? and owner = ?;
