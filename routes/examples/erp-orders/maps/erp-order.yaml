groupBy: order_no
record:
  $let:
    wanted: = [r for r in rows if r.qty > 0]
  id: = order_no
  channel: "{{erp.channel}}"
  buyer:
    name: = CONCAT(first_name, ' ', last_name)
    country: = COALESCE(LOOKUP('countries', country).name, ERROR(CONCAT('unknown country ', country)))
  lines:
    $each: r in wanted
    no: = POSITION()
    sku: = r.sku
    quantity: = NUMBER(r.qty)
    amount: = r.qty * r.price
  total: = SUM(r.qty * r.price for r in wanted)
