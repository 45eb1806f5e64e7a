-- The statements that sum up the store for an operator. None changes anything.

-- name: last-receipt-before
select id from receipts where id < ? order by id desc limit 1;
-- name: last-receipt-of-route
select id from receipts where route = ? order by id desc limit 1;
-- name: accounts-between
select route, state, account, behind, count(*) as inputs
from (select route, state, account, (select max(account) from parcels where receipt = r.id) as behind
      from receipts r where id >= ? and id < ?) as each_input
group by route, state, account, behind;
-- name: delivered-accounts-between
select r.route, p.account, count(*) as messages
from parcels p join receipts r on r.id = p.receipt
where p.receipt >= ? and p.receipt < ? and p.account is not null and r.state in ('done', 'pending')
group by r.route, p.account;

-- name: last-error-of-queue
select error from attempts where receipt = ? and queue = ? order by made_at desc limit 1;

-- name: dead-letters-by-route
select route, count(*) as letters from dead_letters group by route;
-- name: dead-letters-of-route
select * from dead_letters where route = ? and (? = '' or id < ?) order by id desc limit ?;
