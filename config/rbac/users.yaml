apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: stowroute-viewer
  labels: {rbac.authorization.k8s.io/aggregate-to-view: "true"}
rules:
- apiGroups: [routing.stowroute.dev]
  resources: [routingplans, routingplans/status, dispatches, dispatches/status]
  verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: stowroute-editor
  labels: {rbac.authorization.k8s.io/aggregate-to-edit: "true"}
rules:
- apiGroups: [routing.stowroute.dev]
  resources: [routingplans, dispatches]
  verbs: [get, list, watch, create, update, patch, delete, deletecollection]
