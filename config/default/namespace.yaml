apiVersion: v1
kind: Namespace
metadata:
  name: stowroute
  labels: {pod-security.kubernetes.io/enforce: restricted}
