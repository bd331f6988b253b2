{{- define "stowroute.name" -}}
{{ ternary .Release.Name (printf "%s-stowroute" .Release.Name) (contains "stowroute" .Release.Name) | trunc 50 | trimSuffix "-" }}
{{- end }}

{{- define "stowroute.selector" -}}
app.kubernetes.io/name: stowroute
app.kubernetes.io/instance: {{ .Release.Name | quote }}
app.kubernetes.io/component: operator
{{- end }}

{{- define "stowroute.labels" -}}
{{ include "stowroute.selector" . }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}
