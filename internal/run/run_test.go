package run_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/solver/verify"
)

var must = testbed.Must

func filesOf(parts []*corev1.ConfigMap) spec.Files {
	return func(name string) (map[string][]byte, error) {
		if found := manifest.Find(parts, "", name); found != nil {
			return manifest.Contents(found), nil
		}
		return nil, spec.ErrNoConfigMap
	}
}

func TestALargeSnapshotIsSplitAndReadWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	snapshot := run.Snapshot{Spec: testbed.Plan("", "", 3).Spec}
	row := make([]float64, 200_000)
	for i := range row {
		row[i] = random.Float64()
	}
	snapshot.Spec.Instance.Travel.Distances = [][]float64{row}
	parts, err := snapshot.ConfigMaps("run")
	must(t, err)
	first := parts[len(parts)-1]
	got, err := run.ReadSnapshot(first, filesOf(parts))
	must(t, err)
	if len(parts) != 2 || first.Name != run.InputName("run") || !reflect.DeepEqual(got.Spec, snapshot.Spec) {
		t.Errorf("%d parts, ending with %s, do not give the spec back", len(parts), first.Name)
	}
}

func TestStatusStaysBoundedAtTheLimits(t *testing.T) {
	whole := &v1alpha1.Solution{}
	for i := range 5000 {
		stop := v1alpha1.Stop{
			Customer: fmt.Sprintf("%063d", i),
			Arrival:  "08:00:01",
			Wait:     "1s",
			Start:    "08:00:02",
			Items:    make([]v1alpha1.Piece, 5),
		}
		route := v1alpha1.Route{Vehicle: "truck", Distance: 123.456789, Stops: []v1alpha1.Stop{stop}}
		whole.Routes = append(whole.Routes, route)
	}
	keptInRoom := map[int]string{4 << 20: "fromLeft", 900 << 10: "arrival", 600 << 10: "customer", 10 << 10: "storedIn"}
	for room, keeps := range keptInRoom {
		short, parts, err := run.Fit(whole, room, "run")
		must(t, err)
		text, _ := json.Marshal(short)
		back, err := run.Whole(short, filesOf(parts))
		if len(text) > room || !strings.Contains(string(text), keeps) || !reflect.DeepEqual(back, whole) {
			t.Errorf("in %d bytes: %d are used, %s is lost, or the whole is: %v", room, len(text), keeps, err)
		}
	}
}

// readStored reads what a release has stored. That must open in every later one, so never edit such a file.
func readStored(t *testing.T, path string) *manifest.Manifest {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	stored := &manifest.Manifest{}
	must(t, stored.Add(string(text)))
	return stored
}

func TestARunStoredInFormatVersion1StillOpens(t *testing.T) {
	stored := readStored(t, "testdata/v1.yaml")
	plan := stored.Plans[0]
	files := filesOf(stored.ConfigMaps)
	input, err := spec.Resolve(&plan.Spec, files)
	must(t, err)
	if input.Hash != plan.Status.InputHash {
		t.Errorf("the plan would be solved again: its hash is now %s", input.Hash)
	}
	snapshot, err := run.ReadSnapshot(manifest.Find(stored.ConfigMaps, "", run.InputName(plan.Status.Run.Name)), files)
	must(t, err)
	if !reflect.DeepEqual(snapshot.Spec, input.Spec) {
		t.Errorf("the snapshot reads as %+v", snapshot.Spec)
	}
	checker, err := verify.New(input.Problem)
	must(t, err)
	first := manifest.Find(stored.ConfigMaps, "", run.ResultName(plan.Status.Run.Name, 0))
	result, err := run.Room{}.Verify(first, checker)
	must(t, err)
	solution, err := answer.For(t.Context(), input, result.Best, result.Certain, nil)
	if !result.Done || !reflect.DeepEqual(solution, plan.Status.Solution) {
		t.Errorf("the result reads as %+v, %v", solution, err)
	}
}

func TestAResultStoredInSeveralConfigMapsStillOpens(t *testing.T) {
	inOne := readStored(t, "testdata/v1.yaml")
	runName := inOne.Plans[0].Status.Run.Name
	firstName := run.ResultName(runName, 0)
	want, err := run.ReadResult(manifest.Find(inOne.ConfigMaps, "", firstName))
	must(t, err)

	parts := readStored(t, "testdata/v1-parts.yaml").ConfigMaps
	// A result of this size takes two ConfigMaps beyond its first.
	room := run.Room{Bytes: 2500 << 10}
	var storedNames []string
	for _, part := range parts {
		storedNames = append(storedNames, part.Name)
	}
	if names := room.Names(runName, 0); !slices.Equal(names, storedNames) {
		t.Errorf("the worker's ConfigMaps are %v, and were stored as %v", names, storedNames)
	}
	joined, err := room.Join(manifest.Find(parts, "", firstName), filesOf(parts))
	must(t, err)
	got, err := run.ReadResult(joined)
	must(t, err)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the result reads as %+v", got)
	}
}

func FuzzVerifyResult(f *testing.F) {
	input, err := spec.Resolve(&testbed.Plan("", "", 1).Spec, nil)
	must(f, err)
	checker, err := verify.New(input.Problem)
	must(f, err)
	f.Add(`{"unserved":[{"customer":"c1","reason":"NoRoomFound"}]}`)
	f.Add(`{"routes":[{"vehicle":"truck","return":"01:00","stops":[{"customer":"c1","items":[{"width":1}]}]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		result := run.Result{Solution: &v1alpha1.Solution{}}
		stored := &corev1.ConfigMap{}
		if json.Unmarshal([]byte(text), result.Solution) != nil || result.Write(stored) != nil {
			return
		}
		got, err := run.Room{}.Verify(stored, checker)
		if err == nil && len(got.Best.Routes)+len(got.Best.Unserved) != 1 {
			t.Errorf("%s passes", text)
		}
	})
}

// sparseRoads is a plan whose customers have roads only to the depot and to the next few.
func sparseRoads(customers, open int) v1alpha1.RoutingPlanSpec {
	s := testbed.Plan("", "", customers).Spec
	s.Instance.Travel.Closed = []v1alpha1.Road{{To: "c1"}}
	for i, from := range s.Instance.Customers {
		for j, to := range s.Instance.Customers {
			if (j-i+customers)%customers > open {
				s.Instance.Travel.Closed = append(s.Instance.Travel.Closed, v1alpha1.Road{From: from.Name, To: to.Name})
			}
		}
	}
	return s
}

// everyDay is a plan with a long history, in which nearly everyone orders.
func everyDay(customers, days int) v1alpha1.RoutingPlanSpec {
	s := testbed.Plan("", "", customers).Spec
	names := make([]v1alpha1.Name, customers)
	for i := range names {
		names[i] = v1alpha1.Name(fmt.Sprintf("%063d", i))
		s.Instance.Customers[i].Name = names[i]
	}
	s.Uncertainty = v1alpha1.Uncertainty{Method: "History", History: &v1alpha1.History{}}
	for day := range days {
		s.Uncertainty.History.Days = append(s.Uncertainty.History.Days, v1alpha1.Day{Present: names[day%7:]})
	}
	return s
}

func TestASnapshotHoldsAsManyRoadsAndDaysAsFilesCan(t *testing.T) {
	specs := map[string]v1alpha1.RoutingPlanSpec{"roads": sparseRoads(1500, 50), "days": everyDay(2500, 2000)}
	for name, given := range specs {
		parts, err := run.Snapshot{Spec: given}.ConfigMaps("run")
		must(t, err)
		if got, err := run.ReadSnapshot(parts[len(parts)-1], filesOf(parts)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if len(parts) != 1 || !reflect.DeepEqual(got.Spec, given) {
			t.Errorf("%s: %d parts do not give the spec back", name, len(parts))
		}
	}
}
