# The two long pieces overload the front unless the short one stands behind the rear axle.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata: {name: steel}
spec:
  instance:
    depot: {point: [0, 0]}
    vehicles:
    - {name: trailer, count: 2, width: 2, length: 10, fixedCost: 100, axles: {front: {fromFront: 0, max: 9.55}, rear: {fromFront: 8, max: 36}}}
    customers:
    - {name: near, point: [1, 0], items: [{width: 1, length: 10, weight: 14}]}
    - {name: middle, point: [2, 0], items: [{width: 1, length: 9, weight: 14}]}
    - {name: far, point: [3, 0], items: [{width: 1, length: 1, weight: 10}]}
  search: {iterations: 300}
---
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata: {name: monday}
spec: {plan: steel, absent: [far]}
