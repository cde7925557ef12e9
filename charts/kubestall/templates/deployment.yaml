{{- $operator := .Values.operator }}
{{- $s3 := .Values.storage.s3 }}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "kubestall.metadata" . | nindent 2 }}
spec:
  replicas: {{ $operator.replicas }}
  # A lone operator holds no lease, so an old and a new one must never run at once.
  strategy:
    type: Recreate
  selector:
    matchLabels: {{- include "kubestall.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "kubestall.labels" . | nindent 8 }}
      annotations:
        kubestall.io/settings: {{ include (print $.Template.BasePath "/settings.yaml") . | sha256sum | quote }}
        {{- with $operator.podAnnotations }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
    spec:
      serviceAccountName: {{ include "kubestall.name" . }}
      enableServiceLinks: false
      securityContext: {{- include "kubestall.podSecurity" . | nindent 8 }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets: {{ toJson . }}
      {{- end }}
      nodeSelector: {{ merge (dict) $operator.nodeSelector (dict "kubernetes.io/os" "linux") | toJson }}
      {{- range $field := list "tolerations" "affinity" "priorityClassName" }}
      {{- with index $operator $field }}
      {{ $field }}: {{ toJson . }}
      {{- end }}
      {{- end }}
      containers:
        - name: operator
          image: {{ include "kubestall.image" (list $ "operator") | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          securityContext: {{ include "kubestall.containerSecurity" . }}
          env:
            - {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}
          resources: {{ toJson $operator.resources }}
          terminationMessagePolicy: FallbackToLogsOnError
          ports:
            - {name: http, containerPort: 8080}
            - {name: metrics, containerPort: 9000}
          startupProbe:
            httpGet: {path: /q/health/ready, port: metrics}
            periodSeconds: 1
            timeoutSeconds: 5
            failureThreshold: 180
          readinessProbe:
            httpGet: {path: /q/health/ready, port: metrics}
            periodSeconds: 5
            timeoutSeconds: 5
          # Not the watches' health: restarting does not mend an API server that is away.
          livenessProbe:
            httpGet: {path: /q/health/live, port: metrics}
            timeoutSeconds: 5
            failureThreshold: 6
          volumeMounts:
            - {name: settings, mountPath: /etc/kubestall, readOnly: true}
            - {name: recordings, mountPath: /var/lib/kubestall}
            - {name: tmp, mountPath: /tmp}
            {{- if $s3.bucket }}
            - {name: s3, mountPath: /run/s3, readOnly: true}
            {{- end }}
            {{- if .Values.alertReceiver.secretName }}
            - {name: alerts, mountPath: /run/alerts, readOnly: true}
            {{- end }}
            {{- if .Values.explain.secretName }}
            - {name: explain, mountPath: /run/explain, readOnly: true}
            {{- end }}
            {{- range .Values.webhooks }}
            - {name: webhook-{{ .name }}, mountPath: /run/webhooks/{{ .name }}, readOnly: true}
            {{- end }}
      volumes:
        {{- with .Values.alertReceiver.secretName }}
        - name: alerts
          secret: {secretName: {{ quote . }}, optional: true}
        {{- end }}
        {{- range .Values.webhooks }}
        - name: webhook-{{ .name }}
          secret: {secretName: {{ quote .secretName }}, optional: true}
        {{- end }}
        {{- with .Values.explain.secretName }}
        - name: explain
          secret: {secretName: {{ quote . }}, optional: true}
        {{- end }}
        - name: settings
          configMap: {name: {{ include "kubestall.name" . }}}
        - name: recordings
          {{- if include "kubestall.claims" . }}
          persistentVolumeClaim: {claimName: {{ include "kubestall.name" . }}}
          {{- else }}
          emptyDir: {sizeLimit: {{ .Values.storage.volume.size }}}
          {{- end }}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        {{- if and $s3.bucket (eq $s3.auth "Secret") }}
        - name: s3
          secret:
            secretName: {{ required "storage.s3.secret.name is required with a bucket, unless auth is WebIdentity" $s3.secret.name | quote }}
            # Without the Secret, inspections still get their verdicts and report the failed upload.
            optional: true
            items:
              - {key: {{ quote $s3.secret.accessKeyKey }}, path: accessKey}
              - {key: {{ quote $s3.secret.secretKeyKey }}, path: secretKey}
        {{- else if $s3.bucket }}
        - name: s3
          projected:
            sources:
              - serviceAccountToken: {path: token, audience: {{ quote $s3.webIdentity.audience }}}
        {{- end }}
