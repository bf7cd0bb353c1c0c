# yaml-language-server: $schema=scenario.schema.json
# Five synthetic shops, few enough to check by hand.
#
# A and B lie on one road, so their round trip is 42 km. A trip costs K = 30 + 42 = 72, and their
# stock weighs H = 0.5 x (3 + 5) = 4. The best interval is sqrt(2K/H) = 6 days, the load is 48, and
# the route costs K/6 + H x 6/2 = 24 a day.
#
# C, D and E are the corners of a 12 x 9 km rectangle with the depot, so K = 30 + 42 = 72, and
# H = 0.5 x 18 = 9. The best interval would be 4 days, but the van is full after 54/18 = 3 days.
# The route costs 72/3 + 9 x 3/2 = 37.5 a day.
#
# That makes 61.5 a day.
name: Five shops
units: {time: day, distance: km, quantity: crate, currency: EUR}
depot: {x: 0, y: 0}
retailers:
  - {id: A, x: 0, y: -18, demand: 3}   # crates a day
  - {id: B, x: 0, y: -21, demand: 5}
  - {id: C, x: 12, y: 0, demand: 6}
  - {id: D, x: 12, y: 9, demand: 8}
  - {id: E, x: 0, y: 9, demand: 4}
costs:
  holding: 0.5       # for each crate in stock, each day
  per_route: 30      # for each trip
  per_distance: 1    # for each km
fleet:
  capacity: 54       # crates on one trip
policy:
  max_frequency: 1   # no route runs more than once a day
