# The one image that both the operator and the workers run. None is published:
# build the Dockerfile, and push it to a registry of your own.
image:
  repository: localhost/stowroute
  tag: dev
  pullPolicy: IfNotPresent

# Workers use the same names, so each Secret must also be in the plans' namespaces.
# They also get the pull secrets of their namespace's default ServiceAccount.
imagePullSecrets: []

# One replica leads; others stand by.
replicaCount: 1

# Serve only these namespaces, with a Role in each and no cluster-wide right.
watchNamespaces: []

# How long a finished run's Job and ConfigMaps are kept.
retention: 1h

# The most that all runs write to etcd in ten minutes, which is how long etcd keeps
# old revisions. Checkpoints slow down, and new runs wait, to stay within it.
etcdBudget: 512Mi

# How long the operator itself may compute for one plan or Dispatch at a time. One that
# takes longer is Failed. Searches, and waits for the API server, do not count.
reconcileTimeout: 5m

# The road servers that a plan may pick by name, in spec.instance.travel.roads.server.
# The operator sends requests to no other address.
roadServers: []
# - name: trucks
#   kind: Valhalla  # or OSRM
#   url: http://valhalla.roads:8002
#   # If it needs one: the entry "key" of a Secret in the operator's namespace, and
#   # either the header or the query parameter to send that in.
#   key: {secret: roads-key, header: X-Api-Key}

crds:
  # They are kept on uninstall, and the plans with them.
  install: true

userRoles:
  # Viewer and editor ClusterRoles, which also extend view, edit and admin.
  create: true

metrics:
  serviceMonitor:
    # Needs the Prometheus operator.
    enabled: false
    labels: {}

# The rest is for the operator's pod. Workers take theirs from each plan's spec.pods.
resources:
  requests: {cpu: 100m, memory: 128Mi}
  # Enough for the largest matrices; see docs/operating.md. GOMEMLIMIT is 80% of it.
  # A larger request raises it, and "limits: null" removes both.
  limits: {memory: 4Gi}
nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
podLabels: {}
podAnnotations: {}
