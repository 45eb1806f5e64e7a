title: Unpaid orders
schema: order
fields:
  amount: quantity * unit_price

blocks:
  - figures:
      - {label: Orders, value: COUNT()}
      - {label: Owed, value: SUM(amount), format: "#,##0.00"}
      - {label: Oldest, value: MIN(placed_at), format: "%-d %b %Y"}

  - bar: By quarter
    by: {label: Placed in, value: placed_at, per: quarter}
    values: {label: Owed, value: SUM(amount), format: "#,##0.00"}

  - table: By customer
    columns:
      - {label: Customer, value: customer}
      - {label: Orders, value: COUNT()}
      - {label: Owed, value: SUM(amount), format: "#,##0.00"}
    sort: Owed desc
    limit: 25
    totals: true
