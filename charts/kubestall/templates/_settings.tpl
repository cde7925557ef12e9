{{/* The file that io.kubestall.operator.Settings reads, as YAML. */}}
{{- define "kubestall.settings" -}}
sidecar:
  image: {{ include "kubestall.image" (list $ "sidecar") | quote }}
  pullPolicy: {{ .Values.image.pullPolicy }}
  maxPerPod: {{ int .Values.sidecar.maxPerPod }}
  idleSeconds: {{ int .Values.sidecar.idleSeconds }}
concurrency: {{ int .Values.operator.concurrency }}
maskPatterns: {{ toJson .Values.masking.patterns }}
allowCoreDumps: {{ .Values.allow.coreDumps }}
storage:
  volume: /var/lib/kubestall
  maxRecordingBytes: {{ mul .Values.storage.maxRecordingMiB 1048576 }}
  {{- with .Values.storage.s3 }}
  {{- if .bucket }}
  s3:
    endpoint: {{ required "storage.s3.endpoint is required with a bucket, such as https://s3.eu-west-1.amazonaws.com" .endpoint | quote }}
    region: {{ quote .region }}
    bucket: {{ quote .bucket }}
    prefix: {{ quote .prefix }}
    pathStyle: {{ .pathStyle }}
    {{- if .ca }}
    caFile: /etc/kubestall/ca.crt
    {{- end }}
    {{- if eq .auth "Secret" }}
    keys: /run/s3
    {{- else }}
    webIdentity:
      stsEndpoint: {{ required "storage.s3.webIdentity.stsEndpoint is required with auth: WebIdentity" .webIdentity.stsEndpoint | quote }}
      roleArn: {{ required "storage.s3.webIdentity.roleArn is required with auth: WebIdentity" .webIdentity.roleArn | quote }}
      tokenFile: /run/s3/token
    {{- end }}
  {{- else if or .endpoint .secret.name }}
    {{- fail "storage.s3.bucket is required with an endpoint or a Secret; leave all three empty to keep recordings on the operator's volume" }}
  {{- end }}
  {{- end }}
{{- end }}
