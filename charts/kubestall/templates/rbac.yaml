apiVersion: v1
kind: ServiceAccount
metadata: {{- include "kubestall.metadata" . | nindent 2 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "kubestall.name" . }}
  labels: {{- include "kubestall.labels" . | nindent 4 }}
rules:
  - apiGroups: [kubestall.io]
    resources: [stallinspections]
    verbs: [get, list, watch]
  - apiGroups: [kubestall.io]
    resources: [stallinspections/status]
    verbs: [update]
  # To find the pods of a target, and to see the sidecar start.
  - apiGroups: [""]
    resources: [pods]
    verbs: [get, list, watch]
  - apiGroups: [apps]
    resources: [deployments, statefulsets, daemonsets]
    verbs: [get]
  - apiGroups: [batch]
    resources: [jobs]
    verbs: [get]
  - apiGroups: [""]
    resources: [pods/ephemeralcontainers]
    verbs: [patch]
  # An exec over a WebSocket needs both verbs.
  - apiGroups: [""]
    resources: [pods/exec]
    verbs: [get, create]
  # For dumps that a JVM printed, the log of a crash, and the node's OS and kernel.
  - apiGroups: [""]
    resources: [pods/log, nodes]
    verbs: [get]
  # To tell of verdicts, and to read probe failures.
  - apiGroups: [""]
    resources: [events]
    verbs: [create, list]
  # To leave alone a pod that has no memory to spare.
  - apiGroups: [metrics.k8s.io]
    resources: [pods]
    verbs: [get]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: {{ include "kubestall.name" . }}
  labels: {{- include "kubestall.labels" . | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: {{ include "kubestall.name" . }}
subjects:
  - kind: ServiceAccount
    name: {{ include "kubestall.name" . }}
    namespace: {{ .Release.Namespace | quote }}
