# A morning round in Utrecht with delivery windows and two vehicle types.
# The customers are made up. Metres, kilograms and kilometres.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: city-round
spec:
  loading: {sequential: true, rotation: true}
  uncertainty: {probability: 0.85, valueOfPlanning: true}
  search: {timeLimit: 3s}
  instance:
    depot: {lat: 52.112, lon: 5.058, window: {open: "06:30", close: "14:00"}}
    travel: {speed: 18}
    vehicles:
    - {name: van, count: 3, capacity: 900, width: 1.7, length: 3.3, fixedCost: 45, distanceCost: 0.6, maxShift: 5h}
    - {name: truck, count: 1, capacity: 3000, width: 2.4, length: 5.2, fixedCost: 110, distanceCost: 1.1, maxShift: 6h}
    customers:
    - {name: bakery, lat: 52.091, lon: 5.119, weight: 320, probability: 1, window: {open: "07:00", close: "07:45"}, service: 15m,
       items: [{name: pallet, width: 0.8, length: 1.2}]}
    - {name: station kiosk, lat: 52.089, lon: 5.110, weight: 60, window: {open: "07:00", close: "08:30"}, service: 5m}
    - {name: supermarket, lat: 52.104, lon: 5.102, weight: 1400, probability: 1, window: {open: "07:30", close: "09:30"}, service: 30m,
       items: [{name: pallet, width: 0.8, length: 1.2, count: 4}, {name: roll cage, width: 0.7, length: 0.8, count: 2}]}
    - {name: florist, lat: 52.094, lon: 5.131, weight: 90, window: {open: "08:00", close: "10:00"}, service: 10m,
       items: [{name: plant trolley, width: 0.57, length: 1.35, count: 2, keepOrientation: true}]}
    - {name: hospital kitchen, lat: 52.087, lon: 5.179, weight: 640, window: {open: "08:30", close: "10:30"}, service: 20m,
       items: [{name: roll cage, width: 0.7, length: 0.8, count: 4}]}
    - {name: campus canteen, lat: 52.084, lon: 5.170, weight: 380, probability: 0.6, window: {open: "09:00", close: "11:00"}, service: 15m,
       items: [{name: roll cage, width: 0.7, length: 0.8, count: 3}]}
    - {name: canal café, lat: 52.085, lon: 5.123, weight: 210, window: {open: "09:30", close: "11:30"}, service: 10m,
       items: [{name: half pallet, width: 0.6, length: 0.8, count: 2}]}
    - {name: bookshop, lat: 52.092, lon: 5.116, weight: 240, probability: 0.4, window: {open: "10:00", close: "11:30"}, service: 10m,
       items: [{name: half pallet, width: 0.6, length: 0.8}]}
    - {name: sports hall, lat: 52.066, lon: 5.101, weight: 300, probability: 0.5, window: {open: "10:00", close: "13:00"}, service: 15m,
       items: [{name: vending machine, width: 0.9, length: 1}]}
    - {name: garden centre, lat: 52.124, lon: 5.106, weight: 520, service: 20m,
       items: [{name: pallet, width: 0.8, length: 1.2, count: 2}]}
