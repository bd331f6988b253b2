apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: stowroute
resources: [namespace.yaml, ../crd, ../rbac, ../manager]
# Workers run whatever image the operator does.
images:
- {name: localhost/stowroute, newName: localhost/stowroute, newTag: dev}
