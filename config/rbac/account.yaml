apiVersion: v1
kind: ServiceAccount
metadata: {name: stowroute}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata: {name: stowroute-operator}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: stowroute-operator}
subjects: [{kind: ServiceAccount, name: stowroute}]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {name: stowroute-leader}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: stowroute-leader}
subjects: [{kind: ServiceAccount, name: stowroute}]
