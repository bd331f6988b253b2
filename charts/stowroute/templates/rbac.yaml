{{- $name := include "stowroute.name" . }}
{{- $operator := (.Files.Get "generated/role.yaml" | fromYaml).rules }}
{{- $grants := list (dict "name" (print $name "-leader") "namespace" .Release.Namespace "rules" (.Files.Get "generated/leader.yaml" | fromYaml).rules) }}
{{- range .Values.watchNamespaces | default (list "") }}
{{- $grants = append $grants (dict "name" (print $name "-operator") "namespace" . "rules" $operator) }}
{{- end }}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ $name }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "stowroute.labels" . | nindent 4 }}
{{- range $grants }}
{{- $kind := ternary "ClusterRole" "Role" (empty .namespace) }}
{{- $metadata := dict "name" .name "labels" (include "stowroute.labels" $ | fromYaml) }}
{{- with .namespace }}{{ $_ := set $metadata "namespace" . }}{{ end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata: {{- toYaml $metadata | nindent 2 }}
rules: {{- toYaml .rules | nindent 0 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata: {{- toYaml $metadata | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: {{ $kind }}, name: {{ .name }}}
subjects:
- {kind: ServiceAccount, name: {{ $name }}, namespace: {{ $.Release.Namespace | quote }}}
{{- end }}
{{- if .Values.userRoles.create }}
---
{{ .Files.Get "generated/users.yaml" | replace "name: stowroute-" (printf "name: %s-" $name) }}
{{- end }}
