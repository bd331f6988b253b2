//go:build e2e && flux

package e2e_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

// A repository stands in for Git and Flux's source-controller: it serves an
// archive of a folder, and points a GitRepository's status at that.
type repository struct {
	*testing.T
	folder, url, revision string
	archive               atomic.Pointer[[]byte]
}

const sourceDefinition = `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: %[2]s.source.toolkit.fluxcd.io}
spec:
  group: source.toolkit.fluxcd.io
  scope: Namespaced
  names: {kind: %[1]s, plural: %[2]s}
  versions:
  - name: v1
    served: true
    storage: true
    schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}
`

// startFlux runs the real kustomize-controller on the example.
func startFlux(t *testing.T) *repository {
	r := &repository{T: t, folder: t.TempDir()}
	must(t, os.CopyFS(filepath.Join(r.folder, "north"), os.DirFS(testbed.Path("config/gitops/north"))))
	serveArchive := func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(*r.archive.Load()) }
	server := httptest.NewServer(http.HandlerFunc(serveArchive))
	t.Cleanup(server.Close)
	r.url = server.URL

	for kind, plural := range map[string]string{
		"GitRepository":    "gitrepositories",
		"OCIRepository":    "ocirepositories",
		"Bucket":           "buckets",
		"ExternalArtifact": "externalartifacts",
	} {
		cluster.Kubectl(t, fmt.Sprintf(sourceDefinition, kind, plural), "apply", "-f", "-")
	}
	cluster.Kubectl(t, "", "apply", "--server-side", "-k", filepath.Join(os.Getenv("FLUX_SOURCE"), "config/crd"))
	cluster.Kubectl(t, "", "wait", "--for=condition=Established", "crd", "--all")
	cluster.Kubectl(t, "", "create", "namespace", "flux-system")
	cluster.Kubectl(t, "", "create", "namespace", "routing")
	cluster.Kubectl(t, "", "apply", "-f", "config/gitops/flux.yaml")

	folder, err := testbed.Tools("flux", "kustomize-controller")
	must(t, err)
	var log bytes.Buffer
	flux := exec.CommandContext(t.Context(), filepath.Join(folder, "kustomize-controller"),
		"--watch-all-namespaces", "--metrics-addr=0", "--health-addr=127.0.0.1:0", "--log-encoding=console")
	flux.Env = append(os.Environ(), "RUNTIME_NAMESPACE=flux-system")
	flux.Stdout = &log
	flux.Stderr = &log
	must(t, flux.Start())
	t.Cleanup(func() {
		_ = flux.Wait() // the test's end has killed it
		if t.Failed() {
			t.Log(log.String())
		}
	})
	return r
}

// An edit replaces text in one of the example's files.
type edit struct{ file, from, to string }

// commit makes the edits and publishes the folder.
func (r *repository) commit(edits ...edit) {
	r.Helper()
	for _, change := range edits {
		path := filepath.Join(r.folder, "north", change.file)
		text := testbed.Content(r, path)
		contains(r, text, change.from)
		must(r, os.WriteFile(path, []byte(strings.Replace(text, change.from, change.to, 1)), 0o600))
	}
	var archive bytes.Buffer
	zipper := gzip.NewWriter(&archive)
	packer := tar.NewWriter(zipper)
	must(r, packer.AddFS(os.DirFS(r.folder)))
	must(r, packer.Close())
	must(r, zipper.Close())
	r.archive.Store(new(archive.Bytes()))
	digest := fmt.Sprintf("%x", sha256.Sum256(archive.Bytes()))
	r.revision = "main@sha1:" + digest[:40]
	cluster.Kubectl(r, fmt.Sprintf(`
apiVersion: source.toolkit.fluxcd.io/v1
kind: GitRepository
metadata: {name: flux-system, namespace: flux-system}
spec: {url: "https://git.example.com/routing.git", interval: 1m}
status: {artifact: {url: %q, path: north.tar.gz, revision: %q, digest: "sha256:%s", lastUpdateTime: %q}}`,
		r.url+"/north.tar.gz", r.revision, digest, time.Now().Format(time.RFC3339)), "apply", "-f", "-")
}

// outcome waits until Flux has judged the last commit, and gives its Ready condition.
func (r *repository) outcome() (ready string) {
	r.Helper()
	const fields = `jsonpath={.status.lastAttemptedRevision} ` +
		`{range .status.conditions[?(@.type=="Ready")]}{.status} {.reason}: {.message}{end}`
	testbed.Eventually(r, patience, func() error {
		var seen bool
		text := cluster.Kubectl(r, "", "get", "kustomization", "north", "-n", "flux-system", "-o", fields)
		ready, seen = strings.CutPrefix(text, r.revision+" ")
		judged := strings.HasPrefix(ready, "False") || strings.Contains(ready, "Applied revision: "+r.revision)
		if !seen || !judged {
			time.Sleep(500 * time.Millisecond)
			return fmt.Errorf("flux is at %s", text)
		}
		return nil
	})
	return ready
}

// green requires of the moment when Flux reports success that there is one day,
// with these weights on board.
func (r *repository) green(name string, weight float64) *v1alpha1.Solution {
	r.Helper()
	contains(r, r.outcome(), "True")
	var days v1alpha1.DispatchList
	must(r, cluster.List(r.Context(), &days, client.InNamespace("routing")))
	if len(days.Items) != 1 || days.Items[0].Name != name {
		r.Fatalf("want %s alone, got %+v", name, days.Items)
	}
	status := days.Items[0].Status
	if status.Phase != v1alpha1.PhaseSolved || status.Solution.Outdated {
		r.Fatalf("want %s solved, got %+v", name, status)
	}
	s := status.Solution
	loaded := 0.0
	for _, route := range s.Routes {
		loaded += route.Weight
	}
	if loaded != weight {
		r.Fatalf("%s carries %v, want %v", name, loaded, weight)
	}
	contains(r, cluster.Kubectl(r, "", "stowroute", "verify", "dispatch/"+name, "-n", "routing"), "is valid")
	return s
}

func TestFluxTakesTheExampleThroughAWeek(t *testing.T) {
	r := startFlux(t)
	date := func(from, to int) edit {
		return edit{file: "today.yaml", from: fmt.Sprint("01-", from), to: fmt.Sprint("01-", to)}
	}

	r.commit(edit{file: "plan.yaml", from: "5s", to: "2s"})
	r.green("north-2027-01-11", 1510)

	t.Log("new orders, and a correction")
	r.commit(date(11, 12), edit{file: "today.csv", from: "GROCERY,5", to: "GROCERY,3"})
	r.green("north-2027-01-12", 1190)
	r.commit(edit{file: "today.csv", from: "LINEN,2", to: "LINEN,1"})
	r.green("north-2027-01-12", 1100)

	t.Log("a broken truck")
	r.commit(date(12, 13), edit{file: "today.yaml", from: "[]", to: "[HH-101]"})
	if s := r.green("north-2027-01-13", 1100); len(s.Routes) != 1 || s.Routes[0].ID != "HH-102" {
		t.Errorf("the routes are %+v", s.Routes)
	}

	t.Log("an overload, until the truck is mended")
	r.commit(date(13, 14), edit{file: "today.csv", from: "GROCERY,3", to: "GROCERY,6"})
	contains(t, r.outcome(), "False HealthCheckFailed")
	r.commit(edit{file: "today.yaml", from: "[HH-101]", to: "[]"})
	r.green("north-2027-01-14", 1580)

	t.Log("orders that need an edit of the plan, which is refused and then mended")
	r.commit(
		date(14, 15),
		edit{file: "today.csv", from: "florist", to: "dairy"},
		edit{file: "orders.csv", from: "bakery", to: "dairy"},
		edit{file: "places.csv", from: "bakery,37", to: "dairy,near"},
	)
	contains(t, r.outcome(), "False HealthCheckFailed")
	r.commit(edit{file: "places.csv", from: "dairy,near", to: "dairy,35"})
	if s := r.green("north-2027-01-15", 1580); s.Changes.New != nil {
		t.Errorf("the day is of the earlier plan: %+v", s.Changes)
	}
	left := cluster.Kubectl(t, "", "get", "configmaps", "-n", "routing", "-o", "name")
	if strings.Count(left, "north-today") != 1 {
		t.Errorf("old orders are not pruned: %s", left)
	}
}
