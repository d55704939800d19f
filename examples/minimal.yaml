# All defaults: one instance with 256Mi and a generated password, which refuses writes when it is full.
apiVersion: cinnabar.dev/v1
kind: Cache
metadata:
  name: minimal
spec: {}
