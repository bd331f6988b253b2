apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata:
  name: north-2027-01-11
spec:
  plan: north
  absent: [bakery]
