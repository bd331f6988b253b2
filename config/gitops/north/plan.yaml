apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: north
spec:
  instance:
    from: {configMap: north-orders, key: orders.csv}
    products: {configMap: products, key: products.csv}
    places: {configMap: places, key: places.csv}
    depot: {point: [30, 40]}
    vehicles:
    - {name: truck, ids: [HH-101, HH-102], capacity: 1200, width: 2.4, length: 6.2}
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 5s, start: {moveCost: 10}}
