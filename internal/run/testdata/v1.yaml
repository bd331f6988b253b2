# A run in format version 1, as kubectl get printed it.
apiVersion: v1
items:
- apiVersion: routing.stowroute.dev/v1alpha1
  kind: RoutingPlan
  metadata:
    creationTimestamp: "2026-12-18T23:15:15Z"
    generation: 1
    name: orders
    namespace: v1
    resourceVersion: "612"
    uid: f4f8b2f6-4054-4db5-a344-4b6110765b55
  spec:
    instance:
      depot:
        lat: 53.742
        lon: -1.598
        window:
          close: "18:00"
          open: "07:00"
      from:
        configMap: orders
        key: orders.csv
      travel:
        speed: 40
      vehicles:
      - capacity: 1400
        count: 3
        fixedCost: 80
        length: 6.2
        name: truck
        width: 2.4
    loading:
      rotation: true
      sequential: true
    search:
      algorithm: Auto
      iterations: 200
      seed: 1
      threads: 1
      workers: 1
    uncertainty:
      method: Sampled
      samples: 50
      scenarios: 5
      valueOfPlanning: true
  status:
    conditions:
    - lastTransitionTime: "2026-12-18T23:15:16Z"
      message: Everyone is served by 3 routes at an expected cost of 397.35
      observedGeneration: 1
      reason: Solved
      status: "True"
      type: Ready
    inputHash: 2da2698774c4dbe646f595aed6db9ae1
    observedGeneration: 1
    phase: Solved
    progress:
      bestExpectedCost: 397.348269
      convergence:
      - expectedCost: 397.348269
        seconds: 0.019
      iterations: 200
      workersFinished: 1
      workersRunning: 0
    run:
      completionTime: "2026-12-18T23:15:16Z"
      inputHash: 2da2698774c4dbe646f595aed6db9ae1
      message: Everyone is served by 3 routes at an expected cost of 397.35
      name: orders-8c77abd639
      reason: Solved
      startTime: "2026-12-18T23:15:15Z"
    solution:
      cost: 420.472432
      dailyCost:
        p5: 348.792688
        p50: 391.139563
        p95: 416.778391
      exactExpectedCost: 385.918598
      expectedCost: 397.348269
      inputHash: 2da2698774c4dbe646f595aed6db9ae1
      routeCount: 3
      routes:
      - departure: "07:49:24"
        distance: 14.141678
        floorUse: 0.383737
        return: "08:30:36"
        stops:
        - arrival: "08:00"
          customer: Leeds outlet
          items:
          - fromFront: 0
            fromLeft: 0
            length: 2.2
            name: sofa
            width: 0.95
          - fromFront: 0
            fromLeft: 0.95
            length: 2.2
            name: sofa
            width: 0.95
          - fromFront: 2.2
            fromLeft: 0
            length: 0.9
            name: armchair
            width: 0.85
          - fromFront: 2.2
            fromLeft: 0.85
            length: 0.9
            name: armchair
            width: 0.85
        vehicle: truck
        weight: 187
      - departure: "07:45:18"
        distance: 117.573798
        floorUse: 0.796371
        return: "11:51:40"
        stops:
        - arrival: "07:59:10"
          customer: Wakefield trade counter
          items:
          - fromFront: 4.95
            fromLeft: 0
            length: 0.8
            name: pallet
            rotated: true
            width: 1.2
          - fromFront: 4.15
            fromLeft: 0
            length: 0.8
            name: pallet
            rotated: true
            width: 1.2
          - fromFront: 3.35
            fromLeft: 0
            length: 0.8
            name: pallet
            rotated: true
            width: 1.2
        - arrival: "09:00"
          customer: Selby offices
          items:
          - fromFront: 2.55
            fromLeft: 0
            length: 0.8
            name: desk
            rotated: true
            width: 1.6
          - fromFront: 1.75
            fromLeft: 0
            length: 0.8
            name: desk
            rotated: true
            width: 1.6
          - fromFront: 0.95
            fromLeft: 0
            length: 0.8
            name: desk
            rotated: true
            width: 1.6
        - arrival: "09:44:14"
          customer: York appliances
          items:
          - fromFront: 3.25
            fromLeft: 1.75
            length: 0.6
            name: washing machine
            rotated: true
            width: 0.65
          - fromFront: 5.05
            fromLeft: 1.75
            length: 0.6
            name: washing machine
            rotated: true
            width: 0.65
          - fromFront: 3.85
            fromLeft: 1.75
            length: 0.6
            name: washing machine
            rotated: true
            width: 0.65
          - fromFront: 4.45
            fromLeft: 1.75
            length: 0.6
            name: washing machine
            rotated: true
            width: 0.65
          - fromFront: 1.8
            fromLeft: 1.6
            length: 0.75
            name: fridge
            width: 0.7
          - fromFront: 2.55
            fromLeft: 1.65
            length: 0.7
            name: fridge
            rotated: true
            width: 0.75
        - arrival: "10:54:35"
          customer: Harrogate interiors
          items:
          - fromFront: 0
            fromLeft: 0
            length: 0.95
            name: dining table
            rotated: true
            width: 1.8
          - fromFront: 0
            fromLeft: 1.95
            length: 1.8
            name: sideboard
            width: 0.45
        vehicle: truck
        weight: 1292
      - departure: "09:06:02"
        distance: 48.756956
        floorUse: 0.752016
        return: "11:09:11"
        stops:
        - arrival: "09:24:12"
          customer: Bradford beds
          items:
          - fromFront: 1.5
            fromLeft: 0.7
            length: 2.1
            name: bed
            width: 1.6
          - fromFront: 3.9
            fromLeft: 0
            length: 2.1
            name: bed
            width: 1.6
        - arrival: "10:00"
          customer: Halifax café
          items:
          - fromFront: 1.5
            fromLeft: 0
            length: 2.4
            name: counter
            width: 0.7
        - arrival: "10:24:44"
          customer: Huddersfield hotel
          items:
          - fromFront: 0
            fromLeft: 0
            length: 1.5
            name: wardrobe
            width: 0.62
          - fromFront: 0
            fromLeft: 0.62
            length: 1.5
            name: wardrobe
            width: 0.62
          - fromFront: 0
            fromLeft: 1.24
            length: 1.5
            name: wardrobe
            width: 0.62
        vehicle: truck
        weight: 520
      unservedCount: 0
      valueOfPlanning:
        eev: 385.918598
        hn: 385.918598
        vss: 0
- apiVersion: v1
  data:
    orders.csv: |
      customer,lat,lon,probability,open,close,service,item,width,length,count,weight
      Leeds outlet,53.797,-1.544,90%,08:00,12:00,20 min,sofa,0.95,2.2,2,65
      Leeds outlet,53.797,-1.544,90%,08:00,12:00,20 min,armchair,0.85,0.9,2,28.5
      Harrogate interiors,53.992,-1.541,60%,09:00,15:00,15 min,dining table,0.95,1.8,1,54
      Harrogate interiors,53.992,-1.541,60%,09:00,15:00,15 min,sideboard,0.45,1.8,1,48
      York appliances,53.959,-1.082,80%,09:00,16:00,25 min,washing machine,0.6,0.65,4,72.5
      York appliances,53.959,-1.082,80%,09:00,16:00,25 min,fridge,0.7,0.75,2,81
      Bradford beds,53.795,-1.759,100%,08:30,13:00,20 min,bed,1.6,2.1,2,95
      Wakefield trade counter,53.683,-1.499,70%,07:30,11:00,15 min,pallet,0.8,1.2,3,210
      Halifax café,53.722,-1.861,30%,10:00,14:00,10 min,counter,0.7,2.4,1,120
      Selby offices,53.784,-1.067,50%,09:00,17:00,15 min,desk,0.8,1.6,3,36
      Huddersfield hotel,53.646,-1.785,40%,10:00,15:00,20 min,wardrobe,0.62,1.5,3,70
  kind: ConfigMap
  metadata:
    creationTimestamp: "2026-12-18T23:15:15Z"
    name: orders
    namespace: v1
    resourceVersion: "586"
    uid: ca804e5d-6922-489b-b065-27428762d281
- apiVersion: v1
  binaryData:
    part: H4sIAAAAAAAA/4yWz66rNhDG932KaNYuAsL/XdtNF5VaqYuqqs5igodgHWNT2yT36igP1Ofoi1Xm3AYTiJSdnXiwf998n+EDLmSs0AqahIEdqYXmA4SyDlVLfsxp1M4PJDpo8mNUZikD6Su+T6K8rhhcheL66tfokRQ0EJdNHAODVmpL0EBS+fntxuBCvWglWWj++gCFg//Xmal996v1pBw0RwYtjtgK9xWaJItjvwF3PTRplDGQpM5+UkQpg058If6Ttg6aKr69MWgn6/RAZrXBL0TcHvTkJDlgC0hdBiBZxuBK4tw7aJKqZDAafcKTkPM54qje46weONOZk4ElcxFeP0jjARgIR8PqSFZ3CHewOKrzhSz1ZN/ESG/sXoNmaHsUJqyrgrr5jPe6t6DyZzRGn9HRQShHRmhjAx3qOmxolgQ6xOlGh2JPh/pBh3yjQ5Lv6sCFEup8cHiS9EyPJKoCFis4nTQaHi7PHpaH8H9q837AcZTCW3oFntcLeFylC3iWb8F3jf4IXmwNsA9+Rdt78gHbXqgVexG2tMjvPc0CqM4Ifl5VlWFVmT9xwo8GeacNP5yI21UW8kWK0uty90AdP0iR7CfhuBLi+GoSThR0Mgnh0yh5QvEHvlMnSPKDM8jpMC8iE/AU1XHhyeqApzg+8sza7d1ha6LkVU+PKD8vmiWloTuXcB8fQipFh18OLXb//hO2Jg3iWRVhPNMtynEHJYkfXJptUfabswi757M0ylYEv5M8fT3orhPrnJVVFuSsKMMLptoQ5K/krHz5giH7/rQVxbNWTJyTsZ8W67UjGVorK4Ko+Av4f5o02fYje6Uf2+vySViuaLjRp/V1kYZI+QrpjYEzeCHpd7cjEYcmi/2LWGrkQp3n3+nviZQTKKFxZiIGRjt080eBn98YTKol41AoD/UBA7lec99xHEY5B9jOIwtNHjOwLSk0QvspgwvKiX7tfpOo1Lzlt4daQtP2/nkoz9oI1w/QwA+T05/oZj6DhSb13wB2Prx3vzbv8ws+YeB6Q8j9+Ha7ffdfAAAA//9rsTkTzQgAAA==
  immutable: true
  kind: ConfigMap
  metadata:
    creationTimestamp: "2026-12-18T23:15:15Z"
    labels:
      app.kubernetes.io/managed-by: stowroute
      routing.stowroute.dev/plan: orders
      routing.stowroute.dev/run: orders-8c77abd639
    name: orders-8c77abd639-input
    namespace: v1
    ownerReferences:
    - apiVersion: routing.stowroute.dev/v1alpha1
      blockOwnerDeletion: true
      controller: true
      kind: RoutingPlan
      name: orders
      uid: f4f8b2f6-4054-4db5-a344-4b6110765b55
    resourceVersion: "590"
    uid: 95dcfae7-2e0f-46c4-bf57-112d96fde190
- apiVersion: v1
  binaryData:
    result.json.gz: H4sIAAAAAAAA/+xYwW7jNhC99yuMOQsCSZGixGMXKHrYW1EUxSIHWhzZRGTRIKlkiyAf1O/ojxWSA0SSLcdbxJdCR8ni48ybNzMPfoEn9MG6FhRNwLgWQUXfYQIBK9eaAIqkhCVgI3odrWsDKEZIAsE1XRwOvkDlQgTFGUm5ZDxjCeD3I1YRzZfhl6yUacYLlpcJeNdF/OK6tn+fQNcG9E/9h8Mb8vZBAPWtj21vqwZBQfRd9QgJGBuibisERXlKOc1lkcAz2t0+gqKFTKBunPO/B+wDz4pMZjIBg0ftY+d7JCIVLxXjkIDH2Pm2f1eojKgshwRCdMfT5VUXojugBwVfEU3YuC42GCEB7b190s3pICEwsHM4nWr1ob8luFpDArV3h69YnxLrH37x7i3NZ2vivg+yFAk02O76J5ay1+QKyPDxD+Nof6j22vorAbGUjaCKERRJyw+hhgM3oz28PvSIV4tLZSpkJstxdVnJpuWVZZ5Jel5eoWgxLi+lSlDFyVJ5/9CPWFtszCZ6bXBT9VpEP620VKJU9GKxj7o5CWOJXT4U540Q2pPzzkfRKz7qiObUeSOyb8Cld8HN0ux23KGYIzZ/w2b718bVta0wTDksF7rFYHi8Kk4xDie/Mc0PUGkq74BKpqW+jjqn7k/nHzf6eGxs3wZn5HGuKL/E37MOe9vuNgdd7W2Lk/BOaU6Ky8SoO/NJd+bLif/QJSIl978kG0bLnS/hKf9Pl9Temt0cO58psBghyzGwFB9CzUeuGIcpJ2HKj4T3q/be7XTEje0nn3V+Kj5KlOAqExeb17Y9mVFvG7xp5Q1pjxaCWCYxWINbp72ZJX9lDfJR5jQtbtk2vEilyEuRvy8bwchs1whGaD7bNaUiuSJstmtIqShd2jU/e21q581mi+aswRlXlF3ieItmtnHlTEkLQ4eldETnGcysncplkHPFNLbW3zeVrv/5e66Vy1P+fa0uj2RxuSFYys8j6IxBH06Le+8iNvMwGFd8YV564932NrmSNGdjSYnJJLkENBz4HCyaMn4z1sNJ7LDVAZt+sK3WfLXmqzVfrflqzVdrvlrzO/rpT7T9qzVfrflqzf+v1rxy7RP6HQ7i/vYy+Zedlsvm/PXh9ad/AwAA//8BUg1prBcAAA==
  kind: ConfigMap
  metadata:
    annotations:
      routing.stowroute.dev/summary: '{"done":true,"expectedCost":397.348269,"iterations":200}'
    creationTimestamp: "2026-12-18T23:15:15Z"
    labels:
      app.kubernetes.io/managed-by: stowroute
      routing.stowroute.dev/plan: orders
      routing.stowroute.dev/run: orders-8c77abd639
    name: orders-8c77abd639-result-0
    namespace: v1
    ownerReferences:
    - apiVersion: routing.stowroute.dev/v1alpha1
      blockOwnerDeletion: true
      controller: true
      kind: RoutingPlan
      name: orders
      uid: f4f8b2f6-4054-4db5-a344-4b6110765b55
    resourceVersion: "611"
    uid: b4bfc57d-1fcc-42d6-8e44-32a4aecd81c6
kind: List
metadata:
  resourceVersion: ""
