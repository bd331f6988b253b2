apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "stowroute.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "stowroute.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicaCount }}
  selector:
    matchLabels: {{- include "stowroute.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "stowroute.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "stowroute.name" . }}
      {{- range $field := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- with get $.Values $field }}
      {{ $field }}: {{ toJson . }}
      {{- end }}
      {{- end }}
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
      - name: operator
        image: "{{ .Values.image.repository }}:{{ .Values.image.tag | toJson | trimAll "\"" }}"
        imagePullPolicy: {{ .Values.image.pullPolicy }}
        args:
        - operator
        - --leader-elect
        - --retention={{ .Values.retention }}
        {{- with .Values.etcdBudget }}
        - --etcd-budget={{ . }}
        {{- end }}
        {{- with .Values.reconcileTimeout }}
        - --reconcile-timeout={{ . }}
        {{- end }}
        {{- with .Values.watchNamespaces }}
        - --watch-namespaces={{ join "," . }}
        {{- end }}
        {{- $names := list }}
        {{- $keyed := list }}
        {{- range .Values.roadServers }}
        {{- if has .name $names }}{{ fail (printf "roadServers: the name %s is given twice" .name) }}{{ end }}
        {{- $names = append $names .name }}
        {{- $server := pick . "name" "kind" "url" }}
        {{- if .key }}
        {{- $keyed = append $keyed . }}
        {{- $server = merge $server (dict "keyFile" (printf "/road-keys/%s/key" .name) "keyHeader" (.key.header | default "") "keyParameter" (.key.parameter | default "")) }}
        {{- end }}
        - {{ printf "--road-server=%s" (toJson $server) | quote }}
        {{- end }}
        env:
        - {name: POD_NAME, valueFrom: {fieldRef: {fieldPath: metadata.name}}}
        {{- $resources := include "stowroute.resources" . }}
        {{- with get ((fromJson $resources).limits | default dict) "memory" }}
        - {name: GOMEMLIMIT, value: {{ mul (div (include "stowroute.bytes" .) 10) 8 | quote }}}
        {{- end }}
        ports: [{name: metrics, containerPort: 8080}, {name: probes, containerPort: 8081}]
        livenessProbe: {httpGet: {path: /healthz, port: probes}, timeoutSeconds: 5, periodSeconds: 20}
        readinessProbe: {httpGet: {path: /readyz, port: probes}, timeoutSeconds: 5, periodSeconds: 3}
        resources: {{ $resources }}
        securityContext: {allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: {drop: [ALL]}}
      {{- if $keyed }}
        volumeMounts:
        {{- range $i, $server := $keyed }}
        - {name: road-key-{{ $i }}, mountPath: /road-keys/{{ $server.name }}, readOnly: true}
        {{- end }}
      # A Secret that is missing holds up only the plans of its server.
      volumes:
      {{- range $i, $server := $keyed }}
      - {name: road-key-{{ $i }}, secret: {secretName: {{ quote $server.key.secret }}, optional: true}}
      {{- end }}
      {{- end }}
