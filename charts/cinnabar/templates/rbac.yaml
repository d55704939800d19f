apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "cinnabar.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "cinnabar.labels" . | nindent 4 }}
{{- /* One Role for each listed namespace, or else one ClusterRole. */}}
{{- range $namespace := .Values.watchNamespaces | default (list "") }}
{{- $kind := ternary "ClusterRole" "Role" (empty $namespace) }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  name: {{ include "cinnabar.name" $ }}
  {{- with $namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "cinnabar.labels" $ | nindent 4 }}
rules:
  - apiGroups: [cinnabar.dev]
    resources: [caches]
    verbs: [list, watch]
  - apiGroups: [cinnabar.dev]
    resources: [caches/status]
    verbs: [update]
  - apiGroups: [""]
    resources: [configmaps, secrets, services]
    verbs: [get, list, watch, create, patch]
  - apiGroups: [apps]
    resources: [statefulsets]
    verbs: [get, list, watch, create, patch]
  - apiGroups: [""]
    resources: [pods]
    verbs: [list, watch, patch, delete]
  - apiGroups: [""]
    resources: [events]
    verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  name: {{ include "cinnabar.name" $ }}
  {{- with $namespace }}
  namespace: {{ quote . }}
  {{- end }}
  labels: {{- include "cinnabar.labels" $ | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ $kind }}
  name: {{ include "cinnabar.name" $ }}
{{ include "cinnabar.subjects" $ }}
{{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: {{ include "cinnabar.name" . }}-lease
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "cinnabar.labels" . | nindent 4 }}
rules:
  # RBAC cannot limit a create to one name.
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [create]
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    resourceNames: [{{ include "cinnabar.name" . }}]
    verbs: [get, update, patch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: {{ include "cinnabar.name" . }}-lease
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "cinnabar.labels" . | nindent 4 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: {{ include "cinnabar.name" . }}-lease
{{ include "cinnabar.subjects" . }}
