# The namespaces in which Caches are served. Empty means all. With a list, the operator gets no cluster-wide rights.
watchNamespaces: []

# The operator's image. An empty tag means the chart's appVersion.
image:
  repository: cinnabar/operator
  tag: ""
  pullPolicy: IfNotPresent
# For the operator's image. A Cache names its own in spec.imagePullSecrets.
imagePullSecrets: []

engine:
  # The image for Caches that name none. Changing it restarts no pod.
  image:
    repository: cinnabar/server
    tag: ""
    pullPolicy: IfNotPresent

# One replica acts, and the others stand by.
replicas: 1

# DEBUG, INFO, WARN or ERROR.
logLevel: INFO

# The rest applies to the operator's pods.
resources:
  requests: {cpu: 100m, memory: 256Mi}
  limits: {memory: 512Mi}
podLabels: {}
podAnnotations: {}
nodeSelector: {}
tolerations: []
# Empty prefers a different node for each replica.
affinity: {}
topologySpreadConstraints: []
priorityClassName: ""
