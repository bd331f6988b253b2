# What the operator needs in its own namespace: its lease, and its pod's image.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: stowroute-leader
rules:
- {apiGroups: [coordination.k8s.io], resources: [leases], verbs: [get, create, update]}
- {apiGroups: [""], resources: [events], verbs: [create, patch]}
- {apiGroups: [""], resources: [pods], verbs: [get]}
