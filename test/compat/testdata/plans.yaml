# Between them these set every field that the release 4d19b8f has in a spec. The customers are made up.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: windows}
spec:
  loading: {sequential: true, rotation: true}
  uncertainty: {probability: 0.8, valueOfPlanning: true}
  search: {iterations: 60, timeLimit: 10m, seed: 7, threads: 2, workers: 2, parallelism: 1, independent: true, start: {fresh: true}}
  pods:
    resources:
      requests: {cpu: 500m, memory: 100Mi, ephemeral-storage: 1Mi}
      limits: {cpu: 2, memory: 1Gi, ephemeral-storage: 16Mi}
    nodeSelector: {disk: ssd}
    tolerations: [{key: spot, operator: Equal, value: "yes", effect: NoExecute, tolerationSeconds: 60}]
    priorityClassName: batch
    labels: {team: north}
    annotations: {owner: dispatch}
    queueName: nightly
    startDeadline: 1h
  instance:
    depot: {lat: 50.94, lon: 6.96, window: {open: "21:00", close: "30:00"}}
    travel: {speed: 25}
    vehicles:
    - {name: van, count: 2, capacity: 900, width: 1.7, length: 3.3, fixedCost: 45, distanceCost: 0.6, maxShift: 6h}
    - {name: truck, count: 1, capacity: 2000, width: 2.4, length: 5.2, fixedCost: 110}
    customers:
    - {name: Bäckerei Süd, lat: 50.90, lon: 6.95, weight: 320, probability: 1, window: {open: "22:00", close: "22:45:30"}, service: 15m,
       items: [{name: pallet, width: 0.8, length: 1.2, count: 2}]}
    - {name: "no", lat: 50.96, lon: 7.01, weight: 60, probability: 0, window: {close: "25:30"}}
    - {name: market, lat: 50.98, lon: 6.90, weight: 1400, window: {open: "24:30"}, service: 30m,
       items: [{name: pallet, width: 0.8, length: 1.2, count: 4}, {width: 0.57, length: 1.35, keepOrientation: true}]}
    - {name: clinic, lat: 50.92, lon: 7.05, weight: 640, probability: 0.5, items: [{name: cage, width: 0.7, length: 0.8, count: 4}]}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: windows-monday}
spec: {plan: windows, absent: [clinic]}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: windows-holiday}
spec: {plan: windows, present: []}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: partial}
spec:
  search: {iterations: 40}
  uncertainty: {method: Sampled, probability: 0.6, samples: 200, scenarios: 20, seed: 3, valueOfPlanning: true}
  instance:
    depot: {point: [0, 0]}
    travel: {rounding: Nearest}
    vehicles: [{name: van, count: 1, capacity: 10, width: 2, length: 3}]
    customers:
    - {name: light, point: [10.4, 3], weight: 4, items: [{width: 1, length: 2}]}
    - {name: also light, point: [-7, 12.6], weight: 5}
    - {name: one too many, point: [50, 50], weight: 6}
    - {name: heavy, point: [3, 3], weight: 11}
    - {name: wide, point: [4, 4], items: [{width: 2.5, length: 1}]}
    - {name: far, point: [900, 0], window: {close: "01:00"}}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: partial-monday}
spec: {plan: partial, present: [light, heavy]}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: matrices}
spec:
  search: {iterations: 40}
  uncertainty:
    method: History
    valueOfPlanning: true
    history: {days: [{name: Monday, present: [a, b]}, {present: [c]}, {name: holiday}]}
  instance:
    vehicles: [{name: van}]
    customers: [{name: a}, {name: b}, {name: c}]
    travel:
      distances: [[0, 4.25, 6, 9], [5, 0, 3, 7], [6, 2.5, 0, 4], [8, 7, 4.75, 0]]
      durations: [[0, 300, 420, 600], [360, 0, 200, 500], [420, 180, 0, 280], [560, 500, 330, 0]]
      closed: [{from: a, to: c}, {to: c}, {from: b}]
      rounding: DownToTenth
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: paper}
spec:
  loading: {rotation: true}
  search:
    algorithm: EATS
    iterations: 20
    start: {plan: partial}
    eats: {disableDiversification: true, disableAdaptiveWeights: true, outerIterations: 5, innerIterations: 4, candidates: 10, tabuTenure: 2,
           bestScore: 30, betterScore: 10, reaction: 0.5, distanceRelatedness: 8, weightRelatedness: 1, removalShare: 0.3, determinism: 5, packingIterations: 9}
  instance:
    depot: {point: [0, 0]}
    vehicles: [{name: van, count: 2, capacity: 10, width: 2, length: 3}]
    customers:
    - {name: light, point: [10, 3], weight: 4, items: [{width: 2.5, length: 1}]}
    - {name: also light, point: [-7, 12], weight: 5, items: [{width: 1, length: 1, count: 2}]}
    - {name: new, point: [5, -9], weight: 6}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: files}
spec:
  search: {iterations: 40}
  loading: {sequential: true}
  uncertainty: {method: History, history: {from: {configMap: files, key: history.csv}}}
  instance:
    from: {configMap: files, key: orders.csv, encoding: utf-8, decimalMark: Comma}
    depot: {point: [0, 0]}
    vehicles: [{name: truck, capacity: 3000, width: 2.4, length: 6.2}]
    travel:
      distancesFrom: [{configMap: files, key: distances.csv}]
      durationsFrom: [{configMap: files, key: durations.csv}]
