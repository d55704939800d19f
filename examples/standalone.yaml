# One instance that drops the least recently used keys when it is full.
# Applications find its address and password in the Secret "sessions".
apiVersion: cinnabar.dev/v1
kind: Cache
metadata:
  name: sessions
spec:
  topology: Standalone
  memory: 256Mi
  eviction:
    policy: allkeys-lru
