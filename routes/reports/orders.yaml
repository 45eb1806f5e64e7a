# ./crossdock report orders routes/examples/daily-report/samples/orders.csv orders.pdf
title: Orders
schema: shop-orders
fields:
  amount: quantity * unit_price

blocks:
  - paragraph: >
      {COUNT()} orders were placed between {MIN(placed_at) | %-d %B %Y} and {MAX(placed_at) | %-d %B %Y}.
      The largest was worth {MAX(amount) | #,##0.00}.

  - figures:
      - {label: Orders, value: COUNT()}
      - {label: Revenue, value: SUM(amount), format: "#,##0.00"}
      - {label: Mean order, value: MEAN(amount), format: "#,##0.00"}
      - {label: Paid, value: "MEAN(IF(paid, 1, 0))", format: "0.0%"}

  - heading: Where they came from
    name: countries

  - table: Revenue by country
    name: countries
    columns:
      - {label: Country, value: country}
      - {label: Orders, value: COUNT()}
      - {label: Units, value: SUM(quantity)}
      - {label: Revenue, value: SUM(amount), format: "#,##0.00"}
      - {label: Mean order, value: MEAN(amount), format: "#,##0.00"}
      - {label: Smallest, value: MIN(amount), format: "#,##0.00"}
      - {label: Largest, value: MAX(amount), format: "#,##0.00"}
    sort: Revenue desc
    limit: 20
    totals: true

  - pie: Share of the orders
    name: countries
    by: country
    value: {label: Orders, value: COUNT()}
    limit: 6

  - heading: When, and how large

  - line: Revenue by month
    by: {label: Month, value: placed_at, per: month}
    values: {label: Revenue, value: SUM(amount)}

  - grid: Orders by unit price and quantity
    x: {label: Unit price, value: unit_price}
    y: {label: Quantity, value: quantity}
    size: [40, 6]
    value: {label: Orders, value: COUNT()}

  - heading: Who to call
    name: unpaid

  - bar: The customers who owe most
    name: unpaid
    where: NOT(paid)
    by: {label: Customer, value: customer}
    values: {label: Unpaid, value: SUM(amount), format: "#,##0.00"}
    sort: Unpaid desc
    limit: 8

  - table: The largest unpaid orders
    name: unpaid
    where: NOT(paid)
    columns:
      - {label: Order, value: order_id}
      - {label: Placed, value: placed_at, format: "%Y-%m-%d"}
      - {label: Customer, value: customer}
      - {label: Country, value: country}
      - {label: Note, value: note}
      - {label: Amount, value: amount, format: "#,##0.00", total: SUM(amount)}
    sort: Amount desc
    limit: 10
