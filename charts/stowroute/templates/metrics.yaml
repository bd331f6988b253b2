{{- $metadata := dict "name" (print (include "stowroute.name" .) "-metrics") "namespace" .Release.Namespace "labels" (include "stowroute.labels" . | fromYaml) }}
apiVersion: v1
kind: Service
metadata: {{- toYaml $metadata | nindent 2 }}
spec:
  selector: {{- include "stowroute.selector" . | nindent 4 }}
  ports: [{name: metrics, port: 8080, targetPort: metrics}]
{{- if .Values.metrics.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata: {{- merge $metadata (dict "labels" .Values.metrics.serviceMonitor.labels) | toYaml | nindent 2 }}
spec:
  selector:
    matchLabels: {{- include "stowroute.selector" . | nindent 6 }}
  endpoints: [{port: metrics}]
{{- end }}
