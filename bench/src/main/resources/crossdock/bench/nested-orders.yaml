groupBy: [email, country]
record:
  buyer: = email
  country: = country
  lines:
    $each: r in rows
    id: = r.order_id
    sku: = r.sku
    amount: = r.quantity * r.unit_price
  total: = SUM(r.quantity * r.unit_price for r in rows)
document:
  sum: = SUM(r.total for r in records)
  orders: $records
