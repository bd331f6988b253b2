# A day of appliance deliveries from Leeds and York, with most rules of a fleet.
# The customers are made up. Metres, cubic metres, kilograms and kilometres.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: two-depots
spec:
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 3s}
  instance:
    travel: {speed: 35}
    depot: {lat: 53.780, lon: -1.520, window: {open: "06:30", close: "19:00"}}
    depots:
    - {name: york, lat: 53.975, lon: -1.135}
    - {name: driver's home, lat: 53.905, lon: -1.690}
    vehicles:
    - name: van
      ids: [LS-1]
      count: 1
      capacity: 900
      volume: 9
      width: 1.7
      length: 3.3
      fixedCost: 60
      distanceCost: 0.5
      hourCost: 18
      reload: {duration: 25m, maxTrips: 3}
      end: {depot: driver's home}
    - name: tail-lift truck
      ids: [YO-1]
      count: 1
      depot: york
      capacity: 2800
      width: 2.4
      length: 5.2
      fixedCost: 110
      distanceCost: 0.9
      hourCost: 32
      skills: [tail-lift, two people]
      window: {open: "07:30", close: "17:30"}
      breaks: {after: 4h30m, duration: 45m}
    - {name: courier, capacity: 300, width: 1.2, length: 1.8, fixedCost: 70, distanceCost: 1.2, maxStops: 3, end: {open: true}}
    customers:
    - {name: Headingley flats, lat: 53.820, lon: -1.578, weight: 420, volume: 2.4, service: 40m, window: {open: "08:00", close: "10:00"},
       items: [{name: washer, width: 0.6, length: 0.65, count: 6}]}
    - {name: Morley hotel, lat: 53.745, lon: -1.601, weight: 360, volume: 5.2, service: 30m,
       items: [{name: fridge, width: 0.7, length: 0.75, count: 5}]}
    - {name: Pudsey launderette, lat: 53.796, lon: -1.663, weight: 480, volume: 2.6, service: 35m, release: "11:00",
       items: [{name: dryer, width: 0.7, length: 0.8, count: 4}]}
    - {name: Otley café, lat: 53.906, lon: -1.694, weight: 130, volume: 0.9, service: 20m, vehicles: [van, courier],
       windows: [{open: "07:00", close: "08:30"}, {open: "14:30", close: "17:00"}], items: [{name: oven, width: 0.9, length: 0.7}]}
    - {name: Scarborough school, lat: 54.280, lon: -0.420, weight: 900, service: 40m, skills: [tail-lift],
       windows: [{open: "09:15", close: "11:45"}, {open: "13:30", close: "15:00"}], items: [{name: pallet, width: 0.8, length: 1.2, count: 3}]}
    - {name: Whitby guest house, lat: 54.486, lon: -0.615, weight: 210, service: 30m, skills: [two people],
       items: [{name: range cooker, width: 1.1, length: 0.65}]}
    - {name: Malton butcher, lat: 54.136, lon: -0.797, weight: 380, service: 20m,
       items: [{name: counter, width: 0.9, length: 2}]}
    - {name: Thirsk surgery, lat: 54.233, lon: -1.342, weight: 70, volume: 0.5, service: 15m,
       items: [{name: fridge, width: 0.6, length: 0.6}]}
    - {name: Doncaster office, lat: 53.523, lon: -1.134, weight: 90, volume: 0.6, service: 10m, window: {open: "08:00", close: "09:00"},
       items: [{name: dishwasher, width: 0.6, length: 0.6, count: 2}]}
