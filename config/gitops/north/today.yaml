# Each morning, replace today.csv and change the date. Yesterday's is then pruned.
apiVersion: routing.stowroute.dev/v1alpha1
kind: Dispatch
metadata:
  name: north-2027-01-11
spec:
  plan: north
  followPlan: true
  orders:
    from: {configMap: north-today, key: today.csv}
  unavailable: []
