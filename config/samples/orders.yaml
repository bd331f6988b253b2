# The fleet and the depot for orders.csv, whose customers are made up. On a cluster:
#   kubectl create configmap orders --from-file=orders.csv
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: orders
spec:
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 2s}
  instance:
    from: {configMap: orders, key: orders.csv}
    depot: {lat: 53.742, lon: -1.598, window: {open: "07:00", close: "18:00"}}
    travel: {speed: 40}
    vehicles:
    - {name: truck, count: 3, capacity: 1400, width: 2.4, length: 6.2, fixedCost: 80}
