package local

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver"
)

const (
	north = `{apiVersion: routing.stowroute.dev/v1alpha1, kind: RoutingPlan, metadata: {name: north}, spec: {
  instance: {from: {configMap: orders, key: orders.csv}, depot: {point: [0, 0]}, vehicles: [{name: van}]},
  search: {iterations: 20}}}
`
	northsOrders = "customer,x,y,weight\na,1,0,5\nb,2,0,6\n"
)

// openNorth gives a workspace with that plan, whose orders lie beside its manifest.
func openNorth(t *testing.T) *Workspace {
	t.Helper()
	folder := t.TempDir()
	testbed.Must(t, os.WriteFile(filepath.Join(folder, "north.yaml"), []byte(north), 0o600))
	testbed.Must(t, os.WriteFile(filepath.Join(folder, "orders.csv"), []byte(northsOrders), 0o600))
	w, err := Open([]string{filepath.Join(folder, "north.yaml")}, nil)
	testbed.Must(t, err)
	return w
}

// solve gives the first plan's solution, and whether that took a search.
func solve(t *testing.T, w *Workspace, how Solving) (whole *v1alpha1.Solution, searched bool, err error) {
	t.Helper()
	how.Began = time.Now()
	how.Note = func(string) {}
	how.InputNote = how.Note
	how.Watch = func(string, *solver.Options) (func(solver.Progress), func()) {
		searched = true
		return func(solver.Progress) {}, func() {}
	}
	solved, err := w.Solve(t.Context(), how)
	if err != nil {
		return nil, searched, err
	}
	return solved[0].Solution, searched, nil
}

// solvedNorth is like openNorth, with a solution in the plan's status as a cluster would have it.
func solvedNorth(t *testing.T) *Workspace {
	t.Helper()
	whole, _, err := solve(t, openNorth(t), Solving{})
	testbed.Must(t, err)
	w := openNorth(t)
	input, err := w.Resolve(w.Plans[0])
	testbed.Must(t, err)
	input.StampHashes(whole)
	w.Plans[0].Status.Solution = whole
	return w
}

func TestASolvedPlanHasItsFilesInlineAndVerifies(t *testing.T) {
	w := openNorth(t)
	whole, _, err := solve(t, w, Solving{})
	testbed.Must(t, err)
	plan := w.Plans[0]
	if whole.Cost != 4 || plan.Spec.Instance.From != nil || plan.Status.Phase != v1alpha1.PhaseSolved {
		t.Errorf("got %+v", plan)
	}
	gathered, err := w.Gather(t.Context())
	testbed.Must(t, err)
	if err := gathered[0].Verify(t.Context()); err != nil || gathered[0].InputChanged {
		t.Errorf("its input has changed, or it is unsound: %v", err)
	}
}

func TestOnlyAPlanThatIsDispatchedKeepsItsRoutes(t *testing.T) {
	for _, forDays := range []bool{false, true} {
		if _, searched, err := solve(t, solvedNorth(t), Solving{ForDays: forDays}); err != nil || searched == forDays {
			t.Errorf("for days: %t, searched: %t, %v", forDays, searched, err)
		}
	}
}

// The first release stored no problem hash, so its solutions stand only if they verify.
func TestAnInlinePlanOfAnotherReleaseIsSolvedAgainIfItIsUnsound(t *testing.T) {
	for _, unsound := range []bool{false, true} {
		w := openNorth(t)
		_, _, err := solve(t, w, Solving{})
		testbed.Must(t, err)
		stored := w.Plans[0].Status.Solution
		stored.ProblemHash = ""
		if unsound {
			stored.Cost++
		}
		if _, searched, err := solve(t, w, Solving{ForDays: true}); err != nil || searched != unsound {
			t.Errorf("unsound: %t, searched: %t, %v", unsound, searched, err)
		}
	}
}

func TestAFileThatNothingReadsIsAFault(t *testing.T) {
	w := openNorth(t)
	testbed.Must(t, w.addFile("stray.csv", []byte("a,b\n"), ""))
	_, searched, err := solve(t, w, Solving{})
	if _, isFault := errors.AsType[Fault](err); !isFault || searched {
		t.Errorf("got %v", err)
	}
}

// failingCluster gives the same error for every ConfigMap.
type failingCluster struct {
	Remote
	configured bool
	err        error
}

func (c failingCluster) IsConfigured() bool { return c.configured }

func (c failingCluster) Files(string) spec.Files {
	return func(string) (map[string][]byte, error) { return nil, c.err }
}

func TestAStartThatCannotBeReadIsAFaultUnlessItIsLost(t *testing.T) {
	timedOut := errors.New("the request timed out")
	for _, c := range []struct {
		cluster failingCluster
		want    error
	}{
		{cluster: failingCluster{configured: true, err: timedOut}, want: timedOut},
		{cluster: failingCluster{configured: true, err: spec.ErrNoConfigMap}},
		{cluster: failingCluster{err: errors.New("there is no kubeconfig")}},
	} {
		w := solvedNorth(t)
		w.Remote = c.cluster
		w.Plans[0].Status.Solution.StoredIn = []string{"overflow"}
		if _, _, err := solve(t, w, Solving{}); !errors.Is(err, c.want) {
			t.Errorf("where %v, the error is %v", c.cluster.err, err)
		}
	}
}

// overflow leaves the first plan's routes only in ConfigMaps of the workspace.
func overflow(t *testing.T, w *Workspace) {
	t.Helper()
	status := &w.Plans[0].Status
	short, parts, err := run.Fit(status.Solution, 0, "north")
	testbed.Must(t, err)
	status.Solution = short
	w.ConfigMaps = parts
}

func TestAStartFromAFileHasTheRoutesThatOverflowed(t *testing.T) {
	w := solvedNorth(t)
	overflow(t, w)
	start, err := w.StartFrom(w.Plans[0])
	if err != nil || len(start.Routes) != 1 {
		t.Errorf("got %+v, %v", start, err)
	}
}

// An earlier release stored no hash of the problem, and may have misread the orders.
func TestAnotherReleasesOverflowedSolutionIsKeptOnlyIfItVerifies(t *testing.T) {
	for _, misread := range []bool{false, true} {
		w := solvedNorth(t)
		stored := w.Plans[0].Status.Solution
		stored.ProblemHash = ""
		if misread {
			stored.Routes[0].Weight--
		}
		overflow(t, w)
		if _, searched, err := solve(t, w, Solving{ForDays: true}); err != nil || searched != misread {
			t.Errorf("misread: %t, searched: %t, %v", misread, searched, err)
		}
	}
}
