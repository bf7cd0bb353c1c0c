# yaml-language-server: $schema=scenario.schema.json
# 60 synthetic customers of a frozen-dough bakery, with the week's rules together.
#   milkrun schedule weekly-bakery.yaml -o week.html
#   milkrun compare weekly-bakery.yaml --schedule
name: Wholesale bakery
units: {time: day, distance: km, quantity: crate, currency: GBP}
depot: {lat: 52.41, lon: -1.51, opens: "05:00", closes: "18:00"}
retailers: weekly-bakery.csv   # some rows have their own days, hours, stop_time, visits or safety_stock
distance: {scale: 1.3}
costs: {holding: 0.3, per_route: 15, per_stop: 2}
fleet:                         # a truck may reload, and drive again within its shift
  - name: van
    capacity: 70
    trucks: 2
    per_truck: 110             # on every working day, if it is used at all
    per_distance: 0.4
    speed: 55
    load_time: 20 min
    stop_time: 10 min
    shift: 9
  - name: lorry
    capacity: 180
    trucks: 2
    per_truck: 190
    per_distance: 0.75
    speed: 48
    load_time: 40 min
    stop_time: 15 min
    shift: 10
    max_trips: 2
policy:
  max_frequency: 1
  split_deliveries: false
  safety_cover: 0.5            # half a day's demand always stays in stock
calendar:
  start: 2027-01-04
  workdays: Mon-Fri
  sales: {fri: 1.2, sat: 1.3, sun: 0.5}   # times demand; Friday's stock must last the weekend
schedule: {weeks: 2}
what_if:
  cases:
    - {name: one lorry less, set: {fleet.lorry.trucks: 1}}
    - {name: Saturday deliveries, set: {calendar.workdays: Mon-Sat}}
