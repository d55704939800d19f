apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "cinnabar.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "cinnabar.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels: {{- include "cinnabar.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "cinnabar.labels" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations: {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "cinnabar.name" . }}
      # A Service named cinnabar would otherwise add variables that read as the operator's settings.
      enableServiceLinks: false
      # Stopping takes a few seconds at most, and until the pod is gone it may hold the Lease.
      terminationGracePeriodSeconds: 10
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: operator
          image: {{ include "cinnabar.image" (list .Values.image .Chart) | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          env:
            - name: CINNABAR_ENGINE_IMAGE
              value: {{ include "cinnabar.image" (list .Values.engine.image .Chart) | quote }}
            - name: CINNABAR_ENGINE_IMAGE_PULL_POLICY
              value: {{ .Values.engine.image.pullPolicy }}
            - name: CINNABAR_LEASE_NAME
              value: {{ include "cinnabar.name" . }}
            - name: CINNABAR_LOG_LEVEL
              value: {{ .Values.logLevel }}
            {{- with .Values.watchNamespaces }}
            - name: CINNABAR_WATCH_NAMESPACES
              value: {{ join "," . | quote }}
            {{- end }}
          ports:
            - {name: metrics, containerPort: 8080}
          startupProbe:
            httpGet: {path: /livez, port: metrics}
            periodSeconds: 1
            timeoutSeconds: 3
            failureThreshold: 180
          livenessProbe:
            httpGet: {path: /livez, port: metrics}
            timeoutSeconds: 3
          readinessProbe:
            httpGet: {path: /readyz, port: metrics}
            periodSeconds: 5
            timeoutSeconds: 3
          {{- with .Values.resources }}
          resources: {{- toYaml . | nindent 12 }}
          {{- end }}
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
      affinity:
        {{- if .Values.affinity }}
        {{- toYaml .Values.affinity | nindent 8 }}
        {{- else }}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {{- include "cinnabar.selector" . | nindent 20 }}
        {{- end }}
      {{- range $field := list "imagePullSecrets" "nodeSelector" "tolerations" "topologySpreadConstraints" "priorityClassName" }}
      {{- with get $.Values $field }}
      {{ $field }}: {{ toJson . }}
      {{- end }}
      {{- end }}
