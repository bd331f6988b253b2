# Each of the chart's values, at something other than its default.
image: {repository: registry.example.com/routes, tag: 20270111, pullPolicy: Always}
imagePullSecrets: [{name: registry}]
replicaCount: 3
watchNamespaces: [north, south]
retention: 90m
etcdBudget: 1Gi
crds: {install: false}
userRoles: {create: false}
metrics: {serviceMonitor: {enabled: true, labels: {team: monitoring}}}
resources: {limits: {memory: 1Gi}}
nodeSelector: {disk: ssd}
tolerations: [{key: spot, operator: Exists}]
affinity: {podAntiAffinity: {requiredDuringSchedulingIgnoredDuringExecution: [{topologyKey: zone}]}}
priorityClassName: urgent
podLabels: {team: routing}
podAnnotations: {owner: dispatch}
roadServers:
- {name: trucks, kind: Valhalla, url: "http://valhalla.roads:8002", key: {secret: roads-key, header: X-Api-Key}}
- {name: vans, kind: OSRM, url: "http://osrm.roads:5000", key: {secret: osrm-key, parameter: api_key}}
