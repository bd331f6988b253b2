apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [furniture.yaml, furniture-monday.yaml, city-round.yaml, history.yaml, orders.yaml, two-depots.yaml, trailer.yaml, take-backs.yaml]
configMapGenerator:
- {name: orders, files: [orders.csv], options: {disableNameSuffixHash: true}}
