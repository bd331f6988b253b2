apiVersion: apps/v1
kind: Deployment
metadata: {name: stowroute}
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: stowroute, app.kubernetes.io/component: operator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: stowroute, app.kubernetes.io/component: operator}
    spec:
      serviceAccountName: stowroute
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
      - name: operator
        image: localhost/stowroute:dev
        args: [operator, --leader-elect]
        env:
        - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
        # A million bytes for each MiB is 95% of the limit, whatever that is changed to.
        - {name: MEMORY_LIMIT_MIB, valueFrom: {resourceFieldRef: {resource: limits.memory, divisor: 1Mi}}}
        - {name: GOMEMLIMIT, value: "$(MEMORY_LIMIT_MIB)000000"}
        ports: [{name: metrics, containerPort: 8080}, {name: probes, containerPort: 8081}]
        livenessProbe: {httpGet: {path: /healthz, port: probes}, timeoutSeconds: 5, periodSeconds: 20}
        readinessProbe: {httpGet: {path: /readyz, port: probes}, timeoutSeconds: 5, periodSeconds: 3}
        resources: {requests: {cpu: 100m, memory: 128Mi}, limits: {memory: 4Gi}}
        securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
