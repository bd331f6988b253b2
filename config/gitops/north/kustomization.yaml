apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [plan.yaml, today.yaml]
configMapGenerator:
- {name: north-orders, files: [orders.csv]}
- {name: north-today, files: [today.csv]}
- {name: products, files: [products.csv]}
- {name: places, files: [places.csv]}
configurations: [name-references.yaml]
