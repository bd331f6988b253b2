# A furniture wholesaler's round in Hamburg. The customers are made up.
# Sizes are in metres, weights in kilograms and distances in kilometres.
apiVersion: routing.stowroute.dev/v1alpha1
kind: RoutingPlan
metadata:
  name: furniture
spec:
  loading: {sequential: true, rotation: true}
  search: {timeLimit: 3s}
  instance:
    depot: {lat: 53.524, lon: 10.062}
    vehicles:
    - {name: box truck, count: 5, capacity: 1500, width: 2.4, length: 6.2, fixedCost: 60, distanceCost: 1.2}
    customers:
    - name: Altona showroom
      lat: 53.551
      lon: 9.935
      weight: 310
      probability: 0.9
      items:
      - {name: sofa, width: 0.95, length: 2.2}
      - {name: armchair, width: 0.85, length: 0.9, count: 2}
      - {name: coffee table, width: 0.6, length: 1.1}
    - name: Blankenese hotel
      lat: 53.559
      lon: 9.811
      weight: 380
      probability: 0.5
      items:
      - {name: bed, width: 1.6, length: 2.1}
      - {name: wardrobe, width: 0.62, length: 1.5, count: 2}
    - name: Eimsbüttel kitchens
      lat: 53.577
      lon: 9.952
      weight: 290
      probability: 0.8
      items:
      - {name: fridge, width: 0.7, length: 0.75, count: 2}
      - {name: oven, width: 0.6, length: 0.6, count: 2}
      - {name: worktop, width: 0.65, length: 2.4}
    - name: Winterhude lofts
      lat: 53.597
      lon: 10.003
      weight: 170
      probability: 0.6
      items:
      - {name: corner sofa, width: 1.6, length: 2.4}
      - {name: sideboard, width: 0.45, length: 1.8}
    - name: Barmbek outlet
      lat: 53.588
      lon: 10.046
      weight: 420
      items:
      - {name: flat-pack pallet, width: 0.8, length: 1.2, count: 3}
    - name: Wandsbek appliances
      lat: 53.575
      lon: 10.082
      weight: 330
      probability: 0.9
      items:
      - {name: washing machine, width: 0.6, length: 0.65, count: 3}
      - {name: fridge, width: 0.7, length: 0.75}
    - name: Rahlstedt school
      lat: 53.603
      lon: 10.157
      weight: 210
      probability: 0.3
      items:
      - {name: desk, width: 0.8, length: 1.6, count: 2}
      - {name: chair stack, width: 0.55, length: 0.6, count: 2}
    - name: Bergedorf store
      lat: 53.488
      lon: 10.212
      weight: 350
      probability: 0.8
      items:
      - {name: sofa, width: 0.95, length: 2.2, count: 2}
      - {name: flat-pack pallet, width: 0.8, length: 1.2}
    - name: Billstedt rentals
      lat: 53.541
      lon: 10.107
      weight: 140
      probability: 0.4
      items:
      - {name: washing machine, width: 0.6, length: 0.65}
      - {name: single bed, width: 0.95, length: 2.05}
    - name: Harburg office park
      lat: 53.461
      lon: 9.983
      weight: 260
      probability: 0.7
      items:
      - {name: desk, width: 0.8, length: 1.6, count: 2}
      - {name: cabinet, width: 0.45, length: 0.9, count: 2}
    - name: Wilhelmsburg studio
      lat: 53.502
      lon: 10.005
      weight: 90
      probability: 0.4
      items:
      - {name: dining table, width: 0.95, length: 1.8}
      - {name: chair stack, width: 0.55, length: 0.6}
    - name: HafenCity interiors
      lat: 53.54
      lon: 9.999
      weight: 200
      probability: 0.9
      items:
      - {name: sofa, width: 0.95, length: 2.2}
      - {name: sideboard, width: 0.45, length: 1.8}
      - {name: armchair, width: 0.85, length: 0.9}
    - name: Niendorf care home
      lat: 53.621
      lon: 9.951
      weight: 240
      probability: 0.5
      items:
      - {name: single bed, width: 0.95, length: 2.05, count: 2}
      - {name: cabinet, width: 0.45, length: 0.9}
    - name: Poppenbüttel gallery
      lat: 53.655
      lon: 10.086
      weight: 260
      probability: 0.6
      items:
      - {name: piano, width: 0.65, length: 1.5, keepOrientation: true}
      - {name: display case, width: 0.5, length: 1.2, count: 2}
    - name: Lurup warehouse
      lat: 53.594
      lon: 9.878
      weight: 400
      items:
      - {name: flat-pack pallet, width: 0.8, length: 1.2, count: 3}
