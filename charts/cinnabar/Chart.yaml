apiVersion: v2
name: cinnabar
description: A Kubernetes operator for Redis-compatible caches, with its own engine
type: application
version: 0.1.0
appVersion: 0.1.0
# The CRD's rules use CEL's quantity library.
kubeVersion: ">=1.29.0-0"
keywords: [redis, cache, operator]
