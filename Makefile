# Every target installs what it needs. Set the variables on the command line: make e2e TESTS=EngineImageIT
MVN := scripts/mvn
.DEFAULT_GOAL := help
.NOTPARALLEL:

CLUSTER := ## local, k3s or the path of a kubeconfig; by default, whichever of the first two works
TESTS := ## The test classes that `make e2e` runs; by default, all
REGISTRY := ## Push the images to REGISTRY/cinnabar/ instead of writing archives
BASE_IMAGE := ## Build on this image, such as eclipse-temurin:25-jre, instead of on this machine's JDK
ARGS := ## Options for `make bench`, such as --rows get/16; see docs/performance.md

E2E_SETTINGS = CLUSTER='$(CLUSTER)' TESTS='$(TESTS)' REGISTRY='$(REGISTRY)'

.PHONY: help
help: ## Show this list
	@awk -F ' *## ' 'NF == 2 && /^[a-z0-9-]+:/ { sub(/:.*/, "", $$1); printf "  make %-8s %s\n", $$1, $$2 }' Makefile
	@echo
	@awk -F ' *:= ## ' 'NF == 2 && /^[A-Z_]+ / { printf "  %-13s %s\n", $$1 "=", $$2 }' Makefile

.PHONY: demo
demo: ## Run a Cache on a local Kubernetes, talk to it, and leave it running
	$(E2E_SETTINGS) e2e/demo

.PHONY: test
test: ## Everything that CI runs: check, then e2e
	$(E2E_SETTINGS) e2e/run check images

.PHONY: check
check: ## Formatting, lint and every test that needs no Kubernetes
	scripts/lint
	$(MVN) spotless:check verify

.PHONY: e2e
e2e: ## The tests on a real Kubernetes
	$(E2E_SETTINGS) e2e/run images

.PHONY: server
server: ## Build the engine: server-image/target/dist/bin/cinnabar-server
	$(MVN) -pl server-image package -DskipTests

.PHONY: images
images: ## Build both images: server-image/target/image.tar and operator/target/image.tar
	REGISTRY='$(REGISTRY)' BASE_IMAGE='$(BASE_IMAGE)' scripts/images

.PHONY: bench
bench: ## Measure the engine beside Valkey and Redis
	$(MVN) -q -pl server-image,bench package -DskipTests >&2
	bench/run $(ARGS)

.PHONY: generate
generate: ## Rewrite crds/ from the API types, and the operator's copy of the engine's settings
	$(MVN) -q -pl operator test -Dtest=GeneratedFilesTest -Dgenerate

.PHONY: format
format: ## Format the Java and Go sources
	$(MVN) -q spotless:apply
	gofmt -w e2e/programs

.PHONY: clean
clean: ## Delete what the build wrote into the checkout
	rm -rf target */target
