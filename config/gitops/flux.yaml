# Flux applies the folder north of your repository, and waits for the plan and
# the dispatches.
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
  # A day that follows its plan fails if it leaves a customer out. A past day that
  # you keep does not follow, and must not fail later commits. Needs Flux 2.5.
  healthCheckExprs:
  - apiVersion: routing.stowroute.dev/v1alpha1
    kind: Dispatch
    current: status.phase == 'Solved' || status.phase == 'Partial' && !(has(spec.followPlan) && spec.followPlan)
    failed: status.phase == 'Failed' || status.phase == 'Partial' && has(spec.followPlan) && spec.followPlan
