# A plan and a day on the streets of the stand-in for OSRM. No road leads to the island.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: roads}
spec:
  search: {iterations: 40}
  instance:
    depot: {lat: 50.100, lon: -20.199}
    travel: {roads: {server: streets, snapLimit: 500}}
    vehicles: [{name: truck, capacity: 1000, outside: {height: 3.2, width: 2.3, length: 7, tonnes: 7.5}}]
    customers:
    - {name: market, lat: 50.110, lon: -20.161, weight: 400}
    - {name: mill, lat: 50.0903, lon: -20.159, weight: 400}
    - {name: farm, lat: 50.133, lon: -20.180, weight: 400}
    - {name: island, lat: 50.060, lon: -20.190, weight: 10}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: roads-monday}
spec:
  plan: roads
  orders: {customers: [{name: market, weight: 300}, {name: newcomer, lat: 50.120, lon: -20.150, weight: 200}]}
