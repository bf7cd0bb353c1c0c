# yaml-language-server: $schema=scenario.schema.json
# 36 synthetic filling stations, with one morning's tank readings.
#   milkrun schedule fuel-stations.yaml -o week.json
#   milkrun dispatch fuel-stations.yaml --follow week.json -o today.html
name: Diesel for filling stations
units: {time: day, distance: km, quantity: litre, currency: EUR}
depot: {lat: 51.44, lon: 6.72, opens: "05:00", closes: "19:00"}
retailers: fuel-stations.csv   # its column stock has the readings
distance: {scale: 1.3}
costs: {holding: 0.001, per_route: 40, per_stop: 12}
fleet:
  name: tanker
  capacity: 32000
  trucks: 3
  per_truck: 380
  per_distance: 1.1
  speed: 55
  load_time: 40 min
  stop_time: 30 min
  shift: 10
policy:
  max_frequency: 1
  split_deliveries: false
  safety_cover: 0.75           # the margin for a day that sells more than usual
calendar:
  start: 2027-01-04            # day 0 of the schedule; it stays as it is
  workdays: Mon-Sat
  sales: {fri: 1.2, sat: 0.9, sun: 0.5}
schedule: {weeks: 2}
dispatch: {start: 2027-01-13, days: 5}   # the morning of the readings
