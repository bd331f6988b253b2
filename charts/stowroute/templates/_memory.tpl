{{/* The bytes of a Kubernetes quantity, such as 1.5Gi, 500M or 2e9. */}}
{{- define "stowroute.bytes" -}}
{{- $text := toString . -}}
{{- $number := regexFind "^[+]?[0-9.]+([eE][-+]?[0-9]+)?" $text -}}
{{- $units := dict "" 1 "m" 0.001 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "P" 1e15 -}}
{{- $units = merge $units (dict "Ki" 1024 "Mi" 1048576 "Gi" 1073741824 "Ti" 1099511627776 "Pi" 1125899906842624) -}}
{{- $unit := get $units (trimPrefix $number $text) -}}
{{- if not (and $number $unit) }}{{ fail (printf "resources: %s is not an amount of memory such as 2Gi" $text) }}{{ end -}}
{{- mulf $number $unit | int64 -}}
{{- end -}}

{{/* The operator's resources. A request for more memory than the limit raises the limit. */}}
{{- define "stowroute.resources" -}}
{{- $resources := deepCopy (.Values.resources | default dict) -}}
{{- $limit := get ($resources.limits | default dict) "memory" -}}
{{- $request := get ($resources.requests | default dict) "memory" -}}
{{- if and $limit $request -}}
{{- if gt (include "stowroute.bytes" $request | int64) (include "stowroute.bytes" $limit | int64) -}}
{{- $_ := set $resources.limits "memory" $request -}}
{{- end -}}
{{- end -}}
{{- toJson $resources -}}
{{- end -}}
