version: "2"
run:
  build-tags: [compat, e2e, kueue, load]
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, durationcheck, errorlint, intrange, misspell, nolintlint, revive, unconvert, usetesting, wastedassign]
  settings:
    misspell:
      ignore-rules: [probabilite, quantite]
    depguard:
      rules:
        solver:
          files: ["**/solver/**"]
          deny:
            - {pkg: k8s.io, desc: the solver is a library with no Kubernetes import}
            - {pkg: sigs.k8s.io, desc: the solver is a library with no Kubernetes import}
        verify:
          files: ["**/solver/verify/*.go", "!$test"]
          allow: [$gostd, github.com/stowroute/stowroute/solver/model, github.com/stowroute/stowroute/solver/internal/scenario]
        api:
          files: ["**/api/v1alpha1/*.go", "**/internal/writtenzero/*.go", "!$test"]
          allow: [$gostd, k8s.io/apimachinery, github.com/stowroute/stowroute/internal/writtenzero]
    revive:
      rules: [{name: exported}, {name: package-comments}, {name: unused-parameter}, {name: var-naming}, {name: context-as-argument}]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]
