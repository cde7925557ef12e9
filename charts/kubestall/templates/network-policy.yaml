{{- if .Values.networkPolicy.enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "kubestall.metadata" . | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "kubestall.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  {{- /* A rule with no peers would let everyone in, so it is left out. */}}
  ingress: [
    {{- range $port, $peers := dict "http" .Values.networkPolicy.httpFrom "metrics" .Values.networkPolicy.metricsFrom }}
    {{- if $peers }}
    {ports: [{port: {{ $port }}}], from: {{ toJson $peers }}},
    {{- end }}
    {{- end }}
    {{- if .Values.allow.heapDumps }}
    {ports: [{port: http}], from: [{podSelector: {matchLabels: {{ include "kubestall.heapJobLabels" . | fromYaml | toJson }}}}]},
    {{- end }}
    ]
{{- end }}
