{{- define "cinnabar.name" -}}
{{ .Release.Name }}-operator
{{- end }}

{{- define "cinnabar.selector" -}}
app.kubernetes.io/name: cinnabar
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "cinnabar.labels" -}}
{{ include "cinnabar.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* Takes a list of the image's values and the chart. */}}
{{- define "cinnabar.image" -}}
{{ (first .).repository }}:{{ (first .).tag | default (last .).AppVersion }}
{{- end }}

{{- define "cinnabar.subjects" -}}
subjects:
  - kind: ServiceAccount
    name: {{ include "cinnabar.name" . }}
    namespace: {{ .Release.Namespace | quote }}
{{- end }}
