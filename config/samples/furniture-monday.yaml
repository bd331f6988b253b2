# One day of furniture.yaml, on which three customers did not order.
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata:
  name: furniture-monday
spec:
  plan: furniture
  absent: [Rahlstedt school, Billstedt rentals, Blankenese hotel]
