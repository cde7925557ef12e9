{{- /* Templates and not the crds folder, which Helm never upgrades. */}}
{{- if .Values.crds.install }}
{{- range $path, $_ := .Files.Glob "files/crds/*.yaml" }}
{{- $crd := $.Files.Get $path | fromYaml }}
{{- $_ := set $crd.metadata "annotations" (dict "helm.sh/resource-policy" "keep") }}
{{- if semverCompare "<1.31.0-0" $.Capabilities.KubeVersion.Version }}
{{- $_ := unset (first $crd.spec.versions) "selectableFields" }}
{{- end }}
---
{{ toYaml $crd }}
{{- end }}
{{- end }}
