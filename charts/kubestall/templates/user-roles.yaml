# Reads inspections and their verdicts. Part of the built-in view role.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "kubestall.name" . }}-view
  labels: {{- include "kubestall.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [kubestall.io]
    resources: [stallinspections]
    verbs: [get, list, watch]
---
# Also creates and deletes them. Part of the built-in edit and admin roles, which can already exec.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "kubestall.name" . }}-inspect
  labels: {{- include "kubestall.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [kubestall.io]
    resources: [stallinspections]
    verbs: [get, list, watch, create, patch, update, delete, deletecollection]
