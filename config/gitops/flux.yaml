# Flux applies the folder north of your repository, and waits for the plan and
# the dispatch to be Ready. It needs no health check of ours.
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata: {name: north, namespace: flux-system}
spec:
  sourceRef: {kind: GitRepository, name: flux-system}
  path: ./north
  targetNamespace: routing
  interval: 5m
  prune: true
  wait: true
  timeout: 5m
