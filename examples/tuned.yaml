# Engine settings, CPU, placement and pod metadata. docs/cache.md describes each field.
apiVersion: cinnabar.dev/v1
kind: Cache
metadata:
  name: catalog
spec:
  memory: 512Mi
  eviction:
    policy: allkeys-lfu
  config:
    timeout: "300"
    maxmemory-samples: "10"
    client-output-buffer-limit: normal 32mb 16mb 60
    databases: "4"
  resources:
    requests: {cpu: 250m}
    limits: {cpu: 1}
  scheduling:
    nodeSelector:
      kubernetes.io/os: linux
    affinity:
      nodeAffinity:
        preferredDuringSchedulingIgnoredDuringExecution:
          - weight: 50
            preference:
              matchExpressions:
                - {key: example.com/pool, operator: In, values: [memory]}
    tolerations:
      - {key: example.com/pool, value: memory, effect: NoSchedule}
    topologySpreadConstraints:
      - maxSkew: 1
        topologyKey: topology.kubernetes.io/zone
        whenUnsatisfiable: ScheduleAnyway
        labelSelector:
          matchLabels: {team: storefront}
  podMetadata:
    labels:
      team: storefront
    annotations:
      prometheus.io/scrape: "true"
      prometheus.io/port: "9121"
