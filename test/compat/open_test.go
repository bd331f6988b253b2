//go:build compat

package compat_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/verify"
)

// The keys under which ConfigMaps hold a part of a snapshot, and a result.
const (
	snapshotKey = "part"
	resultKey   = "result.json.gz"
)

// A store is the resources and ConfigMaps that a release has written.
type store struct{ manifest.Manifest }

func readManifest(t *testing.T, text string) *store {
	t.Helper()
	var s store
	must(t, s.Add(text))
	return &s
}

// storedBreaks opens a manifest of solved resources and their ConfigMaps with this tree,
// through its packages and then through its program. Reading is strict, so a field that
// has no home is an error.
func storedBreaks(t *testing.T, text string) (b breaks) {
	var s store
	if err := s.Add(text); err != nil {
		b.addError("reading", err)
		return b
	}
	if len(s.Plans) == 0 {
		t.Fatalf("no plan is stored in %.200s", text)
	}
	b = s.open(t)
	_, err := current.stowroute(text, "verify", "-")
	b.addError("verifying", err)
	for _, report := range []string{"report.html", "report.csv"} {
		_, err := current.stowroute(text, "report", "-", "--output", filepath.Join(t.TempDir(), report))
		b.addError(report, err)
	}
	return b
}

func (s *store) configMap(name string) *corev1.ConfigMap {
	return manifest.Find(s.ConfigMaps, "", name)
}

func (s *store) plan(name string) *v1alpha1.RoutingPlan { return manifest.Find(s.Plans, "", name) }

func (s *store) dispatch(name string) *v1alpha1.Dispatch {
	return manifest.Find(s.Dispatches, "", name)
}

func (s *store) files(name string) (map[string][]byte, error) {
	if found := s.configMap(name); found != nil {
		return manifest.Contents(found), nil
	}
	return nil, spec.ErrNoConfigMap
}

// runs lists those that an operator has made. One from the command line has no ConfigMaps.
func (s *store) runs() (names []string) {
	for _, plan := range s.Plans {
		if plan.UID != "" && plan.Status.Run != nil {
			names = append(names, plan.Status.Run.Name)
		}
	}
	for _, day := range s.Dispatches {
		if day.UID != "" && day.Status.Run != nil {
			names = append(names, day.Status.Run.Name)
		}
	}
	return names
}

// open reads each plan, dispatch and run with this tree's packages.
func (s *store) open(t *testing.T) (b breaks) {
	for _, plan := range s.Plans {
		b.addError("plan "+plan.Name, s.openPlan(plan))
	}
	for _, day := range s.Dispatches {
		b.addError("dispatch "+day.Name, s.openDispatch(day))
	}
	for _, name := range s.runs() {
		b = append(b, s.openRun(t, name)...)
	}
	return b
}

// compareHash passes over a hash that the release did not store.
func compareHash(name, was, is string) error {
	if was != "" && was != is {
		return fmt.Errorf("the %s hash was %s, and is %s", name, was, is)
	}
	return nil
}

func (s *store) openPlan(plan *v1alpha1.RoutingPlan) error {
	input, err := spec.Resolve(&plan.Spec, s.files)
	if err != nil {
		return err
	}
	solution := plan.Status.Solution
	if solution.InputHash == "" {
		return errors.New("it has no input hash")
	}
	return errors.Join(
		compareHash("input", solution.InputHash, input.Hash),
		compareHash("problem", solution.ProblemHash, input.ProblemHash),
		s.openRoads(solution),
	)
}

func (s *store) openDispatch(day *v1alpha1.Dispatch) error {
	dispatchHash, err := spec.DispatchHash(&day.Spec, s.files)
	if err != nil {
		return err
	}
	solution := day.Status.Solution
	return errors.Join(
		compareHash("dispatch", solution.DispatchHash, dispatchHash),
		compareHash("plan", solution.PlanHash, spec.PlanHash(s.plan(day.Spec.Plan).Status.Solution)),
		s.openRoads(solution),
	)
}

// openRoads reads a solution's road table and shapes, if it has any. The program would
// pass over shapes that it cannot read.
func (s *store) openRoads(solution *v1alpha1.Solution) error {
	if solution.Roads == nil {
		return nil
	}
	if _, err := run.ReadTable(solution.Roads.Table, s.files); err != nil {
		return fmt.Errorf("the road table: %w", err)
	}
	shapes, err := run.ReadShapes(solution.Roads, s.files)
	if err != nil {
		return fmt.Errorf("the shapes: %w", err)
	}
	if shapes == nil || len(shapes.Lines) == 0 {
		return errors.New("the shapes: there are none")
	}
	return nil
}

// openRun reads a run's snapshot, and verifies each worker's result against it. These are
// not read strictly, so each is written again to show that nothing of it was lost.
func (s *store) openRun(t *testing.T, name string) (b breaks) {
	subject := "run " + name + ": the snapshot"
	snapshot, err := run.ReadSnapshot(s.configMap(run.InputName(name)), s.files)
	if err != nil {
		b.addError(subject, err)
		return b
	}
	var again store
	again.ConfigMaps, err = snapshot.ConfigMaps(name)
	must(t, err)
	b.compareValues(t, subject, s.snapshotJSON(t, name), again.snapshotJSON(t, name))

	input, err := snapshot.Resolve()
	if err != nil {
		b.addError(subject, err)
		return b
	}
	checker, err := verify.New(input.Problem)
	must(t, err)
	for index := range input.Workers() {
		subject := fmt.Sprintf("run %s: result %d", name, index)
		stored := s.configMap(run.ResultName(name, index))
		result, err := run.RoomFor(input).Verify(stored, checker)
		summary, _ := run.SummaryOf(stored)
		switch {
		case err != nil:
			b.addError(subject, err)
		case result == nil || !result.Done || !summary.Done:
			b.add("%s: it does not read as finished", subject)
		default:
			b.compareValues(t, subject, unzipped(t, stored.BinaryData[resultKey]), encoded(t, result.Result))
		}
	}
	return b
}

// snapshotJSON is a run's snapshot as its ConfigMaps hold it.
func (s *store) snapshotJSON(t *testing.T, runName string) json.RawMessage {
	first := s.configMap(run.InputName(runName))
	data := slices.Clone(first.BinaryData[snapshotKey])
	for _, name := range run.Continued(first) {
		data = append(data, s.configMap(name).BinaryData[snapshotKey]...)
	}
	return unzipped(t, data)
}

func unzipped(t *testing.T, data []byte) []byte {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	must(t, err)
	text, err := io.ReadAll(reader)
	must(t, err)
	return bytes.TrimSpace(text)
}

func zipped(t *testing.T, text string) []byte {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, err := io.WriteString(zipper, text)
	must(t, errors.Join(err, zipper.Close()))
	return out.Bytes()
}
