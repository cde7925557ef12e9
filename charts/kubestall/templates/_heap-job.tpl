{{/* The Job that analyzes a heap dump. The operator adds its name, its deadline and the dump's address. */}}
{{- define "kubestall.heapJob" -}}
apiVersion: batch/v1
kind: Job
spec:
  backoffLimit: 0
  ttlSecondsAfterFinished: 60
  template:
    metadata:
      labels: {{- include "kubestall.heapJobLabels" . | nindent 8 }}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: {{- include "kubestall.podSecurity" . | nindent 8 }}
      imagePullSecrets: {{ toJson .Values.image.pullSecrets }}
      nodeSelector: {{ merge (dict) .Values.heapAnalysis.nodeSelector (dict "kubernetes.io/os" "linux") | toJson }}
      tolerations: {{ toJson .Values.heapAnalysis.tolerations }}
      containers:
        - name: analysis
          image: {{ include "kubestall.image" (list $ "operator") | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          # Most of its memory is for the page cache of its working files.
          command: [/opt/java/bin/java, "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=25", -cp, "/kubestall/lib/main/*",
                    io.kubestall.heap.HeapJob, /work, /dev/termination-log]
          securityContext: {{ include "kubestall.containerSecurity" . }}
          resources: {{ toJson .Values.heapAnalysis.resources }}
          volumeMounts: [{name: work, mountPath: /work}]
      volumes: [{name: work, emptyDir: {}}]
{{- end }}

{{- define "kubestall.heapJobLabels" -}}
app.kubernetes.io/name: kubestall
app.kubernetes.io/instance: {{ .Release.Name | quote }}
app.kubernetes.io/component: heap-analysis
{{- end }}
