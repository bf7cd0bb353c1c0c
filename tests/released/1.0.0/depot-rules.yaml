# yaml-language-server: $schema=scenario.schema.json
# 60 synthetic customers, with the operating rules together and a delivery calendar.
name: Drinks wholesaler
units: {time: day, distance: km, quantity: keg, currency: GBP}
depot: {lat: 52.95, lon: -1.15}
retailers: depot-rules.csv   # some rows have their own holding, storage or max_interval
distance: {scale: 1.25}
costs:
  holding: 0.25
  per_route: 60
  per_stop: 4
  per_distance:              # the first 80 km of a trip cost more
    - {up_to: 80, rate: 1.3}
    - {rate: 0.9}
fleet:                       # each route gets the type that suits it best
  - {name: van, capacity: 45, per_route: 25, per_distance: 0.6, speed: 60, stop_time: 0.2, shift: 8}
  - {name: lorry, capacity: 160, max_routes: 4, speed: 50, stop_time: 0.3, shift: 9}
policy:
  max_frequency: 1
  split_deliveries: false    # one route for each customer
  intervals: [1, 2, 5, 10]   # working days: daily, every other day, weekly, fortnightly
  max_interval: 10
calendar: {start: 2027-01-04, days: 20, workdays: [mon, tue, wed, thu, fri]}
