# Two groups of customers who order on alternate days. Planned on the days as
# they were, each group gets a truck of its own.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: history
spec:
  search: {iterations: 3000}
  uncertainty:
    method: History
    valueOfPlanning: true
    history:
      days:
      - {name: Monday, present: [north market, south market]}
      - {name: Tuesday, present: [north school, south school]}
  instance:
    depot: {point: [0, 0]}
    vehicles:
    - {name: truck, count: 2, capacity: 2}
    customers:
    - {name: north market, point: [40, 10], weight: 1}
    - {name: north school, point: [41, 10], weight: 1}
    - {name: south market, point: [40, -10], weight: 1}
    - {name: south school, point: [41, -10], weight: 1}
