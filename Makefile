SHELL := bash
.SHELLFLAGS := -euo pipefail -c
export CGO_ENABLED := 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= $(shell go env GOOS)/$(shell go env GOARCH)
FUZZTIME ?= 20s
LOAD ?= TestThousandPlans
LARGE ?= .
TAGS := compat,e2e,flux,kueue,load
LDFLAGS := -s -w -X main.stamp=$(VERSION)
tool = $$(hack/build-tools tools $(1))/$(1)

.PHONY: help build test race lint generate check-generated compat fuzz demo e2e flux kueue scale load large dist

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / {printf "%-16s %s\n", $$1, $$2}' Makefile

build: ## Build bin/stowroute, and bin/kubectl-stowroute as a link to it
	go build -ldflags '$(LDFLAGS)' -o bin/stowroute ./cmd/stowroute
	ln -sf stowroute bin/kubectl-stowroute

# Compiling is quicker without data for debuggers. In CI the other targets' builds are reused instead.
ifeq ($(CI),)
test: export GOFLAGS := $(shell go env GOFLAGS) -gcflags=all=-dwarf=false
endif
test: ## Run the tests that need no root, with a real etcd and API server
	@[[ -n "$${KUBEBUILDER_ASSETS:-}" ]] || hack/build-tools kube etcd kube-apiserver kubectl >/dev/null
	@[[ -z "$${CI:-}" ]] || hack/build-tools tools helm >/dev/null
	go test -vet=off -timeout 20m ./...

race: export CGO_ENABLED := 1
race: ## Run the tests of concurrent code under the race detector (needs a C compiler)
	go test -race -vet=off -timeout 20m ./controllers/... ./internal/local ./internal/worker ./solver/internal/team
	go test -race -vet=off ./solver -run 'Cancelling|EndedContext|SameRoutes|SharedSolutions|PeersPost|InParts'

lint: ## Run go vet and golangci-lint on all code
	go vet -tags $(TAGS) ./...
	$(call tool,golangci-lint) run --build-tags $(TAGS) ./...

generate: ## Generate deep copies, CRDs, RBAC and the API reference
	$(call tool,controller-gen) object crd:allowDangerousTypes=true rbac:roleName=stowroute-operator \
		paths=./api/... paths=./controllers/... output:crd:dir=config/crd/bases output:rbac:dir=config/rbac
	cp config/crd/bases/*.yaml config/rbac/{role,leader,users}.yaml charts/stowroute/generated/
	go run ./hack/apidoc config/crd/bases/*{routingplans,dispatches}.yaml >docs/api.md

check-generated: ## Fail if generating or tidying would change a file
	@before=$$(git ls-files -co --exclude-standard | git hash-object --stdin-paths); $(MAKE) -s generate; \
	[[ $$before == "$$(git ls-files -co --exclude-standard | git hash-object --stdin-paths)" ]] || \
		{ git status --short; echo "generated files were out of date" >&2; exit 1; }
	go mod tidy -diff

compat: build ## Compare the Go API, resources, flags, chart and stored files with each release
	@hack/build-release >/dev/null
	@hack/build-tools apidiff apidiff >/dev/null
	go test -tags compat ./test/compat -count 1 -timeout 20m

fuzz: ## Fuzz each parser for FUZZTIME
	grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z0-9]*' . | while IFS=: read -r file target; do \
		go test "$$(dirname "$$file")" -run '^$$' -fuzz "^$${target#func }$$" -fuzztime $(FUZZTIME); done

demo: build ## Start a local cluster, install the chart and solve a sample (needs root)
	hack/install
	hack/cluster run kubectl apply -f config/samples/furniture.yaml
	hack/cluster run kubectl stowroute watch routingplan/furniture
	hack/cluster run kubectl get routingplans
	hack/cluster run kubectl stowroute verify routingplan/furniture
	hack/cluster run kubectl stowroute report routingplan/furniture
	@echo "The cluster is still up: use it with 'hack/cluster run kubectl ...', end it with 'hack/cluster down'."

e2e: export CLUSTER_DIR := /var/tmp/stowroute-e2e
e2e: build ## Test the operator with real pods on a local cluster of its own (needs root)
	go test -c -tags e2e -o bin/e2e.test ./test/e2e
	trap 'hack/cluster down' EXIT; hack/install; hack/cluster run bin/e2e.test -test.v -test.parallel 16 -test.timeout 25m $(E2E)

flux: export CLUSTER_DIR := /var/tmp/stowroute-flux
flux: build ## Take the GitOps example through a week under real Flux, likewise (needs root)
	@hack/build-tools flux kustomize-controller >/dev/null
	go test -c -tags e2e,flux -o bin/flux.test ./test/e2e
	export FLUX_SOURCE=$$(go list -C hack/flux -m -f '{{.Dir}}' github.com/fluxcd/kustomize-controller); \
	trap 'hack/cluster down' EXIT; hack/install; hack/cluster run bin/flux.test -test.v -test.timeout 20m -test.run Flux

kueue: export CLUSTER_DIR := /var/tmp/stowroute-kueue
kueue: build ## Test the operator under real Kueue, likewise (needs root)
	go test -c -tags e2e,kueue -o bin/kueue.test ./test/e2e
	trap 'hack/cluster down' EXIT; hack/install; hack/install-kueue; hack/cluster run bin/kueue.test -test.v -test.parallel 16 -test.timeout 15m -test.run Kueue

scale: export CLUSTER_DIR := /var/tmp/stowroute-scale
scale: build ## Measure large plans with real pods, likewise (needs root)
	go test -c -tags e2e,load -o bin/scale.test ./test/e2e
	trap 'hack/cluster down' EXIT; hack/install; hack/cluster run bin/scale.test -test.v -test.timeout 25m -test.run Scale

load: build ## Measure the operator on a real API server; LOAD chooses the test
	go test -tags load ./test/load -v -count 1 -timeout 30m -run $(LOAD)

large: build ## Hold each large input to the cost of its plain case (needs Linux); LARGE chooses the inputs
	go test ./test/large -run '^$$' -bench 'Inputs/./$(LARGE)' -benchtime 1x -v -timeout 30m

dist: ## Build an archive in dist/ for each of PLATFORMS
	for platform in $(PLATFORMS); do \
		name=stowroute-$(VERSION)-$${platform/\//-}; exe=$$(GOOS=$${platform%/*} go env GOEXE); \
		rm -rf dist/$$name; mkdir -p dist/$$name; \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -trimpath -ldflags '$(LDFLAGS)' -o dist/$$name/ ./cmd/stowroute; \
		ln dist/$$name/stowroute$$exe dist/$$name/kubectl-stowroute$$exe; \
		cp -R LICENSE README.md docs charts config dist/$$name/; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done
