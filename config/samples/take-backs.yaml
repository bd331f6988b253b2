# A round that delivers appliances and takes the old ones back.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: take-backs
spec:
  instance:
    units: {size: m, weight: kg}
    depot: {lat: 53.74, lon: -1.6}
    vehicles:
    - {name: van, count: 2, capacity: 1200, width: 2, length: 4.2, height: 2.1, fixedCost: 100}
    customers:
    - name: Ash
      lat: 53.8
      lon: -1.54
      items:
      - {name: washer, width: 0.6, length: 0.65, weight: 70}
      - {name: old washer, width: 0.6, length: 0.65, weight: 70, pickup: true}
    - {name: Birch, lat: 53.84, lon: -1.5, items: [{name: sofa, width: 0.95, length: 2.1, weight: 65}]}
    - name: Cedar
      lat: 53.87
      lon: -1.58
      items:
      - {name: fridge, width: 0.7, length: 0.75, height: 1.9, weight: 80}
      - {name: old fridge, width: 0.7, length: 0.75, height: 1.8, weight: 85, pickup: true}
    - {name: Dale laundry, lat: 53.86, lon: -1.67, items: [{name: dryer, width: 0.6, length: 0.65, height: 0.85, weight: 45, count: 6, stack: 2}]}
    - {name: Elm, lat: 53.82, lon: -1.72, items: [{name: old cooker, width: 0.6, length: 0.6, weight: 50, pickup: true}]}
    - name: Fir
      lat: 53.78
      lon: -1.69
      items:
      - {name: wardrobe, width: 0.6, length: 1.5, weight: 60}
      - {name: packaging, count: 2, weight: 3, pickup: true}
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 2s}
