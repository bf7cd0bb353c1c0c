# yaml-language-server: $schema=scenario.schema.json
# 300 synthetic stores, by latitude and longitude, with what-if cases.
#   milkrun plan regional-grocer.yaml -o report.html
#   milkrun compare regional-grocer.yaml -o what-if.html
name: Regional grocer
units: {time: day, distance: km, quantity: pallet, currency: EUR}
depot: {lat: 47.25, lon: 2.15}
retailers:
  file: regional-grocer.csv
  columns: {id: Store No, demand: Pallets per day}   # Latitude and Longitude are found by name
distance: {scale: 1.3}       # roads are about 30% longer than great circles
costs: {holding: 6, per_route: 120, per_distance: 1.1}
fleet: {capacity: 33}
policy: {max_frequency: 1}
what_if:
  cases:
    - {name: dearer fuel, set: {costs.per_distance: +20%}}
    - {name: demand grows, set: {demand: +15%}}
    - {name: depot 30 km north, set: {depot.lat: 47.52}}
  sweep:                     # every combination
    costs.holding: [3, 6, 12]
    fleet.capacity: [18, 26, 33]
