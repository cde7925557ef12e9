{{- /* `helm test`: a JVM has itself inspected, and checks that the recording was stored. */}}
{{- $name := printf "%s-test" (include "kubestall.name" .) }}
{{- $namespace := .Values.watchNamespaces | default (list .Release.Namespace) | first }}
{{- $hook := dict "helm.sh/hook" "test" "helm.sh/hook-delete-policy" "before-hook-creation,hook-succeeded" }}
{{- $metadata := dict "name" $name "namespace" $namespace "annotations" (merge (dict "helm.sh/hook-weight" "-1") $hook) }}
apiVersion: v1
kind: ServiceAccount
metadata: {{ toJson $metadata }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata: {{ toJson $metadata }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: {{ include "kubestall.name" . }}-inspect}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ quote $namespace }}}
---
apiVersion: v1
kind: Pod
metadata: {{ dict "name" $name "namespace" $namespace "annotations" $hook | toJson }}
spec:
  serviceAccountName: {{ $name }}
  restartPolicy: Never
  nodeSelector: {kubernetes.io/os: linux}
  securityContext: {{- include "kubestall.podSecurity" . | nindent 4 }}
  imagePullSecrets: {{ toJson .Values.image.pullSecrets }}
  containers:
    - name: test
      image: {{ include "kubestall.image" (list $ "operator") | quote }}
      imagePullPolicy: {{ .Values.image.pullPolicy }}
      command: [java, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -Xmx96m, -cp, "/kubestall/app/*:/kubestall/lib/main/*:/kubestall/lib/boot/*"]
      args: [io.kubestall.operator.SelfTest, {{ $name }}]
      securityContext: {{ include "kubestall.containerSecurity" . }}
      resources:
        requests: {cpu: 50m, memory: 128Mi}
        limits: {memory: 384Mi}
      volumeMounts:
        - {name: tmp, mountPath: /tmp}
  volumes:
    - {name: tmp, emptyDir: {}}
