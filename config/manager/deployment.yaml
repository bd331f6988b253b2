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
        ports: [{name: metrics, containerPort: 8080}, {name: probes, containerPort: 8081}]
        livenessProbe: {httpGet: {path: /healthz, port: probes}, timeoutSeconds: 5, periodSeconds: 20}
        readinessProbe: {httpGet: {path: /readyz, port: probes}, timeoutSeconds: 5, periodSeconds: 3}
        resources: {requests: {cpu: 100m, memory: 128Mi}}
        securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
