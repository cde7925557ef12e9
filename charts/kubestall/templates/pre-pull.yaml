{{- if or .Values.sidecar.prePull (.Values.autoInspect).enabled }}
{{- $labels := dict "app.kubernetes.io/name" "kubestall" "app.kubernetes.io/instance" .Release.Name "app.kubernetes.io/component" "pre-pull" }}
apiVersion: apps/v1
kind: DaemonSet
metadata:
  name: {{ include "kubestall.name" . }}-pre-pull
  namespace: {{ quote .Release.Namespace }}
  labels: {{ toJson $labels }}
spec:
  selector:
    matchLabels: {{ toJson $labels }}
  updateStrategy:
    rollingUpdate: {maxUnavailable: 25%}
  template:
    metadata:
      labels: {{ toJson $labels }}
    spec:
      automountServiceAccountToken: false
      nodeSelector: {kubernetes.io/os: linux}
      tolerations: [{operator: Exists}]
      securityContext: {{- include "kubestall.podSecurity" . | nindent 8 }}
      imagePullSecrets: {{ toJson .Values.image.pullSecrets }}
      containers:
        # The kubelet never collects the image of a running container.
        - name: sidecar
          image: {{ include "kubestall.image" (list $ "sidecar") | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [idle, --exit-after, "2000000000"]
          securityContext: {{ include "kubestall.containerSecurity" . }}
          resources:
            requests: {cpu: 1m, memory: 4Mi}
            limits: {memory: 16Mi}
{{- end }}
