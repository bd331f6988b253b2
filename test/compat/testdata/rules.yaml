# These set the fields that the release 374ed69 added, but for those of roads.yaml. The customers are made up.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: fleet}
spec:
  search: {iterations: 60}
  pods: {queueName: nightly, workloadPriorityClassName: urgent}
  instance:
    depot: {point: [0, 0], window: {open: "06:00", close: "20:00"}}
    depots:
    - {name: north, point: [0, 60], window: {open: "06:30"}}
    - {name: home, point: [20, 20]}
    travel: {speed: 40, rounding: Thousandth, closed: [{from: north, to: bakery}]}
    vehicles:
    - name: van
      ids: [V-1, V-2]
      capacity: 500
      volume: 6
      hourCost: 20
      maxDistance: 400
      maxStops: 4
      window: {open: "07:00", close: "18:00"}
      reload: {duration: 20m, maxTrips: 3}
      end: {depot: home}
    - name: truck
      ids: [T-1]
      capacity: 900
      depot: north
      end: {open: true}
      skills: [lift]
      breaks: {after: 1h, duration: 15m}
    customers:
    - name: bakery
      number: "1001"
      point: [10, 5]
      weight: 400
      volume: 2
      priority: 90
      vehicles: [van]
      windows: [{open: "08:00", close: "09:00"}, {open: "14:00", close: "16:00"}]
      details: {phone: 555 0101}
    - {name: grocer, point: [-8, 4], weight: 400, release: "09:30", vehicles: [V-1, V-2], items: [{name: salt}]}
    - {name: kiosk, point: [3, -9], weight: 400, vehicles: [van], service: 10m}
    - {name: mill, point: [70, 70], weight: 600, skills: [lift]}
    - {name: mine, point: [5, 5], weight: 10, priority: 10, skills: [lift], vehicles: [van]}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: fleet-repair}
spec:
  plan: fleet
  unavailable: [V-2]
  pins: [{id: V-1, stops: [kiosk]}]
  followPlan: true
  orders:
    customers:
    - {name: the bakery, number: "1001", weight: 300}
    - {name: kiosk, weight: 450}
    - {name: newcomer, point: [12, -3], weight: 80}
    travel: {closed: [{from: kiosk, to: newcomer}]}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: fleet-replan}
spec:
  plan: fleet
  absent: [grocer]
  replan: {moveCost: 5, search: {iterations: 30}}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: fleet-again}
spec:
  search: {iterations: 30, start: {plan: fleet, moveCost: 3}}
  instance:
    depot: {point: [0, 0]}
    vehicles: [{name: van, ids: [V-1, V-2], capacity: 900}]
    customers:
    - {name: bakery, point: [10, 5], weight: 400}
    - {name: kiosk, point: [3, -9], weight: 400}
    - {name: newcomer, point: [12, -3], weight: 400}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: loads}
spec:
  search: {iterations: 40}
  loading: {sequential: true, rotation: true, pickupsLast: true}
  instance:
    depot: {point: [0, 0]}
    vehicles:
    - name: truck
      width: 2.4
      length: 6
      height: 2.5
      axles:
        front: {fromFront: -1, empty: 2500, max: 5000}
        rear: {fromFront: 4.5, empty: 2000, max: 9000}
    customers:
    - name: brewery
      point: [20, 5]
      items: [{name: malt, width: 0.8, length: 1.2, height: 1.1, weight: 500, volume: 1, count: 4, stack: 2}]
    - name: dairy
      point: [25, -5]
      items: [{name: sugar, width: 0.8, length: 1.2, weight: 700, count: 2}]
    - name: inn
      point: [10, -8]
      items: [{name: empties, width: 0.8, length: 1.2, weight: 150, pickup: true}]
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: loads-monday}
spec: {plan: loads, absent: [dairy]}
---
apiVersion: v1
kind: ConfigMap
metadata: {name: tables}
data:
  fleet.csv: |
    id,type,capacity,width,length
    HH-101,truck,2800,2.4,6.2
    HH-102,van,900,1.7,3.3
  week.csv: |
    customer,x,y,Delivery date,Crates,width (cm),length (cm),weight,Slot
    bakery,10,5,2027-01-11,2,80,120,200,A
---
apiVersion: v1
kind: ConfigMap
metadata: {name: tables-continued}
data:
  week.csv: |
    grocer,-8,4,2027-01-11,1,60,80,90,B
    kiosk,3,-9,2027-01-12,1,60,80,40,A
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: tables}
spec:
  search: {iterations: 40}
  instance:
    units: {size: m, weight: kg}
    depot: {point: [0, 0]}
    vehiclesFrom: {configMap: tables, key: fleet.csv}
    from:
      configMap: tables
      key: week.csv
      continuedIn: [tables-continued]
      day: "2027-01-11"
      columns: {count: Crates}
      ignore: [Slot]
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: tables-monday}
spec:
  plan: tables
  orders: {from: {configMap: files, key: days.xlsx, sheet: Monday}}
