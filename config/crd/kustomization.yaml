apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- bases/routing.stowroute.dev_routingplans.yaml
- bases/routing.stowroute.dev_dispatches.yaml
