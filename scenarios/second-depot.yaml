# yaml-language-server: $schema=scenario.schema.json
# Is a second depot worth its rent? The 300 synthetic stores of regional-grocer.yaml.
#   milkrun compare second-depot.yaml -o what-if.html
#   milkrun plan second-depot.yaml -o report.html
name: Regional grocer with a second depot
units: {time: day, distance: km, quantity: pallet, currency: EUR}
depots:
  - {id: Centre, lat: 47.25, lon: 2.15}
  - {id: South, lat: 46.7, lon: 2.5, fixed: 120}   # a day, whether it is used or not
retailers:
  file: regional-grocer.csv
  columns: {id: Store No, demand: Pallets per day}
distance: {scale: 1.3}
costs: {holding: 6, per_route: 120, per_distance: 1.1}
fleet: {capacity: 33}        # without a depot of its own, a type may be based at any
policy: {max_frequency: 1}
what_if:
  cases:
    - {name: South closed, set: {depots.South: null}}
    - {name: South further west, set: {depots.South.lon: 1.7}}
    - {name: a third in the north, set: {depots.North: {lat: 47.85, lon: 1.9, fixed: 150}}}
