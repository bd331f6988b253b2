# Heavy pallets on a semi-trailer. Pushed to the front they would overload the coupling.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: trailer
spec:
  instance:
    units: {size: m, weight: kg}
    depot: {lat: 53.55, lon: 9.99}
    vehicles:
    - name: trailer
      width: 2.48
      length: 13.6
      height: 2.7
      fixedCost: 200
      axles:
        front: {fromFront: 1.6, empty: 1900, max: 11000}
        rear: {fromFront: 9.3, empty: 4700, max: 24000}
    customers:
    - {name: Brewery, lat: 53.87, lon: 10.69, items: [{name: malt, width: 1.2, length: 0.8, height: 1.6, weight: 1250, count: 8}]}
    - {name: Bakery, lat: 53.81, lon: 10.37, items: [{name: flour, width: 1.2, length: 0.8, height: 1.5, weight: 1050, count: 6}]}
    - {name: Dairy, lat: 53.67, lon: 10.24, items: [{name: sugar, width: 1.2, length: 0.8, height: 1.2, weight: 700, count: 8, stack: 2}]}
  loading: {sequential: true}
  search: {timeLimit: 2s}
