# Generated from operator/src/main/java/dev/cinnabar/operator/api by `make generate`. Do not edit.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: caches.cinnabar.dev
spec:
  group: cinnabar.dev
  names:
    kind: Cache
    plural: caches
    singular: cache
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.summary
      name: Status
      type: string
    - jsonPath: .status.topology
      name: Topology
      type: string
    - jsonPath: .status.memory
      name: Memory
      type: string
    - jsonPath: .status.primary
      name: Primary
      priority: 1
      type: string
    - jsonPath: .status.engineVersion
      name: Version
      priority: 1
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1
    schema:
      openAPIV3Schema:
        description: A Redis-compatible store. A Cache named NAME gets a Service NAME,
          and a Secret NAME with the address and credentials.
        properties:
          spec:
            description: 'The cache that you want. Every field is optional: an empty
              spec gives a small, password-protected standalone cache.'
            properties:
              className:
                description: Not available in this version. A Cache that sets it is
                  rejected.
                type: string
                x-kubernetes-validations:
                - message: 'this version of Cinnabar has no cache classes: remove
                    className'
                  rule: 'false'
              config:
                additionalProperties:
                  maxLength: 512
                  type: string
                description: Engine settings by their redis.conf names, with quoted
                  values. Most apply without a restart. An entry that the engine does
                  not accept is left out and reported in the Degraded condition.
                maxProperties: 200
                type: object
                x-kubernetes-validations:
                - message: 'write each setting''s name as in redis.conf: up to 64
                    characters of a-z, 0-9, ''-'' and ''_'''
                  rule: self.all(name, name.matches('^[a-z0-9_-]{1,64}$'))
                - message: write each value on one line, without newlines or other
                    control characters
                  rule: self.all(name, !self[name].matches('[[:cntrl:]]'))
                - message: 'the operator derives maxmemory and maxmemory-resident:
                    set spec.memory instead'
                  rule: '!(''maxmemory'' in self) && !(''maxmemory-resident'' in self)'
                - message: set spec.eviction.policy instead of maxmemory-policy
                  rule: '!(''maxmemory-policy'' in self)'
                - messageExpression: '''remove %s: the operator owns the settings
                    for addresses, credentials, files, persistence and topology''.format([self.filter(name,
                    name.matches(''^(port|http-port|bind(-.*)?|protected-mode|unixsocket.*|tls-.*|rdma-.*|user|requirepass|(master|primary)(auth|user)|hash-seed|rename-command|enable-.*|include|aclfile|loadmodule|dir|dbfilename|logfile|pidfile|daemonize|supervised|shutdown-.*|script-memory-limit|save|append.*|aof-use-rdb-preamble|sentinel|replicaof|slaveof|min-(replicas|slaves)-.*|availability-zone|(replica|slave)-(announce.*|priority|read-only|ignore-maxmemory)|cluster-(enabled|port|config-file|announce-.*))$''))[0]])'
                  rule: self.all(name, !name.matches('^(port|http-port|bind(-.*)?|protected-mode|unixsocket.*|tls-.*|rdma-.*|user|requirepass|(master|primary)(auth|user)|hash-seed|rename-command|enable-.*|include|aclfile|loadmodule|dir|dbfilename|logfile|pidfile|daemonize|supervised|shutdown-.*|script-memory-limit|save|append.*|aof-use-rdb-preamble|sentinel|replicaof|slaveof|min-(replicas|slaves)-.*|availability-zone|(replica|slave)-(announce.*|priority|read-only|ignore-maxmemory)|cluster-(enabled|port|config-file|announce-.*))$'))
              durability:
                description: Not available in this version. A Cache that sets it is
                  rejected.
                type: object
                x-kubernetes-preserve-unknown-fields: true
                x-kubernetes-validations:
                - message: 'this version of Cinnabar has no replicas: remove durability'
                  rule: 'false'
              eviction:
                description: What happens when memory is full.
                properties:
                  policy:
                    description: Which keys make room for new ones, as Redis's maxmemory-policy.
                      The default, noeviction, refuses writes instead. Applies without
                      a restart.
                    enum:
                    - allkeys-lfu
                    - allkeys-lru
                    - allkeys-random
                    - noeviction
                    - volatile-lfu
                    - volatile-lru
                    - volatile-random
                    - volatile-ttl
                    type: string
                type: object
              image:
                description: The engine's image. By default a pod starts with the
                  image that the operator was installed with, and keeps it until it
                  is replaced. A change restarts the pod.
                maxLength: 512
                type: string
                x-kubernetes-validations:
                - message: name an image without spaces, or leave the field out
                  rule: self.matches('^[[:graph:]]+$')
              imagePullPolicy:
                description: 'When to pull the image: Always, IfNotPresent or Never.
                  Applies to the next pod.'
                type: string
                x-kubernetes-validations:
                - message: use Always, IfNotPresent or Never
                  rule: self in ['Always', 'IfNotPresent', 'Never']
              imagePullSecrets:
                description: Secrets in this namespace for pulling the image. Apply
                  to the next pod.
                items:
                  properties:
                    name:
                      description: See `kubectl explain pod.spec.imagePullSecrets.name`.
                      type: string
                  type: object
                type: array
              instances:
                description: The number of instances. A Standalone cache has 1, the
                  default.
                maximum: 2.147483647E9
                minimum: -2.147483647E9
                type: integer
                x-kubernetes-validations:
                - message: 'a Standalone cache has one instance: set 1, or leave the
                    field out'
                  rule: self == 1
              memory:
                description: The pod's memory request and limit, such as 512Mi or
                  4Gi; maxmemory is derived from it. At least 192Mi; the default is
                  256Mi. A change restarts the pod.
                maxLength: 16
                type: string
                x-kubernetes-validations:
                - message: write memory as a number and one of the units Mi, Gi, Ti,
                    M, G or T, such as 512Mi
                  rule: self.matches('^[0-9]{1,9}([.][0-9]{1,3})?[MGT]i?$')
                - message: 'raise memory to at least 192Mi: with less, the engine
                    has no room for data'
                  rule: '!self.matches(''^[0-9]{1,9}([.][0-9]{1,3})?[MGT]i?$'') ||
                    quantity(self).compareTo(quantity(''192Mi'')) >= 0'
                - message: lower memory to at most 16Ti
                  rule: '!self.matches(''^[0-9]{1,9}([.][0-9]{1,3})?[MGT]i?$'') ||
                    quantity(self).compareTo(quantity(''16Ti'')) <= 0'
              persistence:
                description: Not available in this version. A Cache that sets it is
                  rejected.
                type: object
                x-kubernetes-preserve-unknown-fields: true
                x-kubernetes-validations:
                - message: 'this version of Cinnabar keeps data in memory only: remove
                    persistence'
                  rule: 'false'
              podMetadata:
                description: Labels and annotations for the pod. They change in place,
                  without a restart.
                properties:
                  annotations:
                    additionalProperties:
                      type: string
                    description: Annotations to add to the pod. The prefix cinnabar.dev/
                      is reserved.
                    maxProperties: 64
                    type: object
                    x-kubernetes-validations:
                    - message: write each key as NAME or DOMAIN/NAME, where NAME has
                        up to 63 letters, digits, '-', '_' and '.'
                      rule: self.all(key, key.matches('^([a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?/)?[A-Za-z0-9]([-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?$'))
                    - message: 'remove the reserved annotation: cinnabar.dev/* belongs
                        to the operator'
                      rule: self.all(key, !key.startsWith('cinnabar.dev/'))
                  labels:
                    additionalProperties:
                      maxLength: 63
                      type: string
                    description: Labels to add to the pod. Those that the operator
                      and the StatefulSet set are reserved.
                    maxProperties: 64
                    type: object
                    x-kubernetes-validations:
                    - message: write each key as NAME or DOMAIN/NAME, where NAME has
                        up to 63 letters, digits, '-', '_' and '.'
                      rule: self.all(key, key.matches('^([a-z0-9]([-a-z0-9.]{0,251}[a-z0-9])?/)?[A-Za-z0-9]([-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?$'))
                    - message: write each label value with letters, digits, '-', '_'
                        and '.', starting and ending with a letter or digit
                      rule: self.all(key, self[key].matches('^(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])?$'))
                    - message: 'remove the reserved label: cinnabar.dev/*, statefulset.kubernetes.io/*,
                        apps.kubernetes.io/*, app.kubernetes.io/name, app.kubernetes.io/managed-by
                        and controller-revision-hash are set for you'
                      rule: self.all(key, !key.matches('^(cinnabar[.]dev/.*|(statefulset|apps)[.]kubernetes[.]io/.*|app[.]kubernetes[.]io/(name|managed-by)|controller-revision-hash)$'))
                type: object
              resources:
                description: The pod's CPU. A change restarts the pod.
                properties:
                  limits:
                    additionalProperties:
                      anyOf:
                      - type: integer
                      - type: string
                      maxLength: 16
                      x-kubernetes-int-or-string: true
                    description: 'The most CPU that may be used, such as {cpu: 2}.
                      By default there is no limit.'
                    maxProperties: 8
                    type: object
                    x-kubernetes-validations:
                    - message: 'only cpu belongs here: set memory in spec.memory'
                      rule: self.all(name, name == 'cpu')
                    - message: write cpu as cores or thousandths of one, such as 2
                        or 500m
                      rule: '!(''cpu'' in self) || string(self[''cpu'']).matches(''^([0-9]{1,4}([.][0-9]{1,3})?|[0-9]{1,7}m)$'')'
                  requests:
                    additionalProperties:
                      anyOf:
                      - type: integer
                      - type: string
                      maxLength: 16
                      x-kubernetes-int-or-string: true
                    description: 'The CPU that is set aside, such as {cpu: 500m}.
                      The default is the limit if there is one, and otherwise 100m.'
                    maxProperties: 8
                    type: object
                    x-kubernetes-validations:
                    - message: 'only cpu belongs here: set memory in spec.memory'
                      rule: self.all(name, name == 'cpu')
                    - message: write cpu as cores or thousandths of one, such as 2
                        or 500m
                      rule: '!(''cpu'' in self) || string(self[''cpu'']).matches(''^([0-9]{1,4}([.][0-9]{1,3})?|[0-9]{1,7}m)$'')'
                type: object
                x-kubernetes-validations:
                - message: 'lower the cpu request or raise the limit: the request
                    must not exceed it'
                  rule: '!has(self.requests) || !has(self.limits) || !(''cpu'' in
                    self.requests) || !(''cpu'' in self.limits) || quantity(string(self.requests[''cpu''])).compareTo(quantity(string(self.limits[''cpu''])))
                    <= 0'
              scheduling:
                description: Where the pod may run. A change restarts the pod.
                properties:
                  affinity:
                    description: Node affinity, pod affinity and pod anti-affinity,
                      as in a pod's spec.
                    properties:
                      nodeAffinity:
                        description: See `kubectl explain pod.spec.affinity.nodeAffinity`.
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution`.
                            items:
                              properties:
                                preference:
                                  description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference`.
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchFields:
                                      description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchFields`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchFields.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchFields.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.preference.matchFields.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                  type: object
                                weight:
                                  description: See `kubectl explain pod.spec.affinity.nodeAffinity.preferredDuringSchedulingIgnoredDuringExecution.weight`.
                                  maximum: 2.147483647E9
                                  minimum: -2.147483647E9
                                  type: integer
                              type: object
                            type: array
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution`.
                            properties:
                              nodeSelectorTerms:
                                description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms`.
                                items:
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchFields:
                                      description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchFields`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchFields.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchFields.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.nodeAffinity.requiredDuringSchedulingIgnoredDuringExecution.nodeSelectorTerms.matchFields.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                  type: object
                                type: array
                            type: object
                        type: object
                      podAffinity:
                        description: See `kubectl explain pod.spec.affinity.podAffinity`.
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution`.
                            items:
                              properties:
                                podAffinityTerm:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm`.
                                  properties:
                                    labelSelector:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector`.
                                      properties:
                                        matchExpressions:
                                          description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions`.
                                          items:
                                            properties:
                                              key:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.key`.
                                                type: string
                                              operator:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.operator`.
                                                type: string
                                              values:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.values`.
                                                items:
                                                  type: string
                                                type: array
                                            type: object
                                          type: array
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchLabels`.
                                          type: object
                                      type: object
                                    matchLabelKeys:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.matchLabelKeys`.
                                      items:
                                        type: string
                                      type: array
                                    mismatchLabelKeys:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.mismatchLabelKeys`.
                                      items:
                                        type: string
                                      type: array
                                    namespaceSelector:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector`.
                                      properties:
                                        matchExpressions:
                                          description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions`.
                                          items:
                                            properties:
                                              key:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.key`.
                                                type: string
                                              operator:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.operator`.
                                                type: string
                                              values:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.values`.
                                                items:
                                                  type: string
                                                type: array
                                            type: object
                                          type: array
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchLabels`.
                                          type: object
                                      type: object
                                    namespaces:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaces`.
                                      items:
                                        type: string
                                      type: array
                                    topologyKey:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.topologyKey`.
                                      type: string
                                  type: object
                                weight:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.preferredDuringSchedulingIgnoredDuringExecution.weight`.
                                  maximum: 2.147483647E9
                                  minimum: -2.147483647E9
                                  type: integer
                              type: object
                            type: array
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution`.
                            items:
                              properties:
                                labelSelector:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector`.
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchLabels`.
                                      type: object
                                  type: object
                                matchLabelKeys:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.matchLabelKeys`.
                                  items:
                                    type: string
                                  type: array
                                mismatchLabelKeys:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.mismatchLabelKeys`.
                                  items:
                                    type: string
                                  type: array
                                namespaceSelector:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector`.
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchLabels`.
                                      type: object
                                  type: object
                                namespaces:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaces`.
                                  items:
                                    type: string
                                  type: array
                                topologyKey:
                                  description: See `kubectl explain pod.spec.affinity.podAffinity.requiredDuringSchedulingIgnoredDuringExecution.topologyKey`.
                                  type: string
                              type: object
                            type: array
                        type: object
                      podAntiAffinity:
                        description: See `kubectl explain pod.spec.affinity.podAntiAffinity`.
                        properties:
                          preferredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution`.
                            items:
                              properties:
                                podAffinityTerm:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm`.
                                  properties:
                                    labelSelector:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector`.
                                      properties:
                                        matchExpressions:
                                          description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions`.
                                          items:
                                            properties:
                                              key:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.key`.
                                                type: string
                                              operator:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.operator`.
                                                type: string
                                              values:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchExpressions.values`.
                                                items:
                                                  type: string
                                                type: array
                                            type: object
                                          type: array
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.labelSelector.matchLabels`.
                                          type: object
                                      type: object
                                    matchLabelKeys:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.matchLabelKeys`.
                                      items:
                                        type: string
                                      type: array
                                    mismatchLabelKeys:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.mismatchLabelKeys`.
                                      items:
                                        type: string
                                      type: array
                                    namespaceSelector:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector`.
                                      properties:
                                        matchExpressions:
                                          description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions`.
                                          items:
                                            properties:
                                              key:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.key`.
                                                type: string
                                              operator:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.operator`.
                                                type: string
                                              values:
                                                description: See `kubectl explain
                                                  pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchExpressions.values`.
                                                items:
                                                  type: string
                                                type: array
                                            type: object
                                          type: array
                                        matchLabels:
                                          additionalProperties:
                                            type: string
                                          description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaceSelector.matchLabels`.
                                          type: object
                                      type: object
                                    namespaces:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.namespaces`.
                                      items:
                                        type: string
                                      type: array
                                    topologyKey:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.podAffinityTerm.topologyKey`.
                                      type: string
                                  type: object
                                weight:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.preferredDuringSchedulingIgnoredDuringExecution.weight`.
                                  maximum: 2.147483647E9
                                  minimum: -2.147483647E9
                                  type: integer
                              type: object
                            type: array
                          requiredDuringSchedulingIgnoredDuringExecution:
                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution`.
                            items:
                              properties:
                                labelSelector:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector`.
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.labelSelector.matchLabels`.
                                      type: object
                                  type: object
                                matchLabelKeys:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.matchLabelKeys`.
                                  items:
                                    type: string
                                  type: array
                                mismatchLabelKeys:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.mismatchLabelKeys`.
                                  items:
                                    type: string
                                  type: array
                                namespaceSelector:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector`.
                                  properties:
                                    matchExpressions:
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions`.
                                      items:
                                        properties:
                                          key:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.key`.
                                            type: string
                                          operator:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.operator`.
                                            type: string
                                          values:
                                            description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchExpressions.values`.
                                            items:
                                              type: string
                                            type: array
                                        type: object
                                      type: array
                                    matchLabels:
                                      additionalProperties:
                                        type: string
                                      description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaceSelector.matchLabels`.
                                      type: object
                                  type: object
                                namespaces:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.namespaces`.
                                  items:
                                    type: string
                                  type: array
                                topologyKey:
                                  description: See `kubectl explain pod.spec.affinity.podAntiAffinity.requiredDuringSchedulingIgnoredDuringExecution.topologyKey`.
                                  type: string
                              type: object
                            type: array
                        type: object
                    type: object
                  nodeSelector:
                    additionalProperties:
                      type: string
                    description: Labels that the node must have.
                    type: object
                  priorityClassName:
                    description: The name of the pod's PriorityClass.
                    type: string
                  tolerations:
                    description: Taints that the pod tolerates, as in a pod's spec.
                    items:
                      properties:
                        effect:
                          description: See `kubectl explain pod.spec.tolerations.effect`.
                          type: string
                        key:
                          description: See `kubectl explain pod.spec.tolerations.key`.
                          type: string
                        operator:
                          description: See `kubectl explain pod.spec.tolerations.operator`.
                          type: string
                        tolerationSeconds:
                          description: See `kubectl explain pod.spec.tolerations.tolerationSeconds`.
                          maximum: 2.147483647E9
                          minimum: -2.147483647E9
                          type: integer
                        value:
                          description: See `kubectl explain pod.spec.tolerations.value`.
                          type: string
                      type: object
                    type: array
                  topologySpreadConstraints:
                    description: How pods spread over nodes and zones, as in a pod's
                      spec.
                    items:
                      properties:
                        labelSelector:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector`.
                          properties:
                            matchExpressions:
                              description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector.matchExpressions`.
                              items:
                                properties:
                                  key:
                                    description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector.matchExpressions.key`.
                                    type: string
                                  operator:
                                    description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector.matchExpressions.operator`.
                                    type: string
                                  values:
                                    description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector.matchExpressions.values`.
                                    items:
                                      type: string
                                    type: array
                                type: object
                              type: array
                            matchLabels:
                              additionalProperties:
                                type: string
                              description: See `kubectl explain pod.spec.topologySpreadConstraints.labelSelector.matchLabels`.
                              type: object
                          type: object
                        matchLabelKeys:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.matchLabelKeys`.
                          items:
                            type: string
                          type: array
                        maxSkew:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.maxSkew`.
                          maximum: 2.147483647E9
                          minimum: -2.147483647E9
                          type: integer
                        minDomains:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.minDomains`.
                          maximum: 2.147483647E9
                          minimum: -2.147483647E9
                          type: integer
                        nodeAffinityPolicy:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.nodeAffinityPolicy`.
                          type: string
                        nodeTaintsPolicy:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.nodeTaintsPolicy`.
                          type: string
                        topologyKey:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.topologyKey`.
                          type: string
                        whenUnsatisfiable:
                          description: See `kubectl explain pod.spec.topologySpreadConstraints.whenUnsatisfiable`.
                          type: string
                      type: object
                    type: array
                type: object
              shards:
                description: Not available in this version. A Cache that sets it is
                  rejected.
                maximum: 2.147483647E9
                minimum: -2.147483647E9
                type: integer
                x-kubernetes-validations:
                - message: 'this version of Cinnabar has no Cluster topology: remove
                    shards'
                  rule: 'false'
              topology:
                description: How the instances are arranged. Standalone, the default,
                  is one instance.
                type: string
                x-kubernetes-validations:
                - message: 'this version of Cinnabar runs only the Standalone topology:
                    set that, or leave the field out'
                  rule: self == 'Standalone'
            type: object
          status:
            description: What the operator last saw.
            properties:
              binding:
                description: Where applications find the address and credentials,
                  as servicebinding.io asks.
                properties:
                  name:
                    description: The name of a Secret in this namespace.
                    type: string
                type: object
              conditions:
                description: 'Ready: the cache serves clients. Progressing: it is
                  starting or restarting. Degraded: something needs your attention.'
                items:
                  properties:
                    lastTransitionTime:
                      description: When the status last changed.
                      format: date-time
                      type: string
                    message:
                      description: The cause, and what to do about it.
                      type: string
                    observedGeneration:
                      description: The metadata.generation that this condition is
                        true of.
                      format: int64
                      type: integer
                    reason:
                      description: The cause in one word, for programs.
                      type: string
                    status:
                      description: True, False or Unknown.
                      type: string
                    type:
                      description: Ready, Progressing or Degraded.
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              engineVersion:
                description: The version of the engine that the primary runs.
                type: string
              memory:
                description: The memory limit of each pod, with the default filled
                  in.
                type: string
              observedGeneration:
                description: The metadata.generation that this status describes.
                format: int64
                type: integer
              primary:
                description: The pod that takes writes, while the operator can reach
                  it.
                type: string
              summary:
                description: 'The state in one word, for people: the reason of the
                  condition that matters most.'
                type: string
              topology:
                description: The topology, with the default filled in.
                type: string
            type: object
        type: object
        x-kubernetes-validations:
        - message: 'shorten the name to at most 40 characters: the names of Services
            and pods are built from it'
          rule: self.metadata.name.size() <= 40
        - message: the name must start with a letter and hold only a-z, 0-9 and '-',
            because it also names a Service
          rule: self.metadata.name.matches('^[a-z][-a-z0-9]*$')
        - message: 'choose a name that does not end in -replicas, -sentinel, -pods
            or -internal: these suffixes name the parts of other caches'
          rule: '!self.metadata.name.matches(''-(replicas|sentinel|pods|internal)$'')'
    served: true
    storage: true
    subresources:
      status: {}
