# yaml-language-server: $schema=scenario.schema.json
# Six synthetic clinics, with road distances and no coordinates. A one-way street makes the matrix
# asymmetric, and an empty cell means that there is no direct road.
name: Clinic supplies
units: {time: week, distance: km, quantity: box, currency: EUR}
depot: {id: Pharmacy}        # its label in the matrix
retailers:
  - {id: Harbour, demand: 12}
  - {id: Hill, demand: 5, max_interval: 2}
  - {id: Market, demand: 20, storage: 45}
  - {id: Mill, demand: 7}
  - {id: Ridge, demand: 3}
  - {id: Vale, demand: 9}
distance: {matrix: road-matrix.csv}
costs: {holding: 1.2, per_route: 25, per_distance: 0.8}
fleet: {capacity: 70}
policy: {max_frequency: 2, split_deliveries: false, intervals: [0.5, 1, 2, 4]}
