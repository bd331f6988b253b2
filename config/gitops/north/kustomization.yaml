apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
# A plan must be applied before its dispatch.
resources: [plan.yaml, today.yaml]
sortOptions: {order: fifo}
configMapGenerator:
- {name: north-orders, files: [orders.csv]}
configurations: [name-references.yaml]
