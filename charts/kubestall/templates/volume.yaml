{{- if include "kubestall.claims" . }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata: {{- include "kubestall.metadata" . | nindent 2 }}
  annotations:
    # It may hold the only copy of a recording.
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.storage.volume.storageClassName }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests:
      storage: {{ .Values.storage.volume.size }}
{{- end }}
