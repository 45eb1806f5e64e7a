record:
  id: = order_id
  placed: = placed_at
  buyer: = customer
  email: = email
  place: = CONCAT(postcode, ' ', city)
  country: = country
  sku: = sku
  quantity: = quantity
  price: = unit_price
  amount: = quantity * unit_price
  state: = IF(paid, 'paid', 'open')
  note: = note
