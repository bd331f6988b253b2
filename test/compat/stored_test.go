//go:build compat

package compat_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/manifest"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/verify"
)

// storedBreaks opens a manifest of solved resources and their ConfigMaps with
// this tree. Reading is strict, so a field that has no home is an error.
func storedBreaks(t *testing.T, text string) (b breaks) {
	var stored manifest.Manifest
	if b.addError("reading", stored.Add(text)); b != nil {
		return b
	}
	if len(stored.Plans) == 0 {
		t.Fatalf("no plan is stored in %.200s", text)
	}
	for _, plan := range stored.Plans {
		b.addError("plan "+plan.Name, openPlan(plan, stored.ConfigMaps))
	}
	_, err := current.stowroute(text, "verify", "-")
	b.addError("verifying", err)
	for _, report := range []string{"report.html", "report.csv"} {
		_, err := current.stowroute(text, "report", "-", "--output", filepath.Join(t.TempDir(), report))
		b.addError(report, err)
	}
	return b
}

func openPlan(plan *v1alpha1.RoutingPlan, configMaps []*corev1.ConfigMap) error {
	files := func(name string) (map[string][]byte, error) {
		if found := manifest.Find(configMaps, "", name); found != nil {
			return manifest.Contents(found), nil
		}
		return nil, spec.ErrNoConfigMap
	}
	input, err := spec.Resolve(&plan.Spec, files)
	if err != nil {
		return err
	}
	if was := plan.Status.Solution.InputHash; input.Hash != was {
		return fmt.Errorf("the input hash was %s, and is %s", was, input.Hash)
	}
	if plan.Status.Run == nil || plan.UID == "" {
		return nil
	}
	return openRun(plan.Status.Run.Name, configMaps, files)
}

// openRun verifies each worker's result against the run's snapshot.
func openRun(name string, configMaps []*corev1.ConfigMap, files spec.Files) error {
	snapshot, err := run.ReadSnapshot(manifest.Find(configMaps, "", run.InputName(name)), files)
	if err != nil {
		return fmt.Errorf("the snapshot: %w", err)
	}
	input, err := spec.Resolve(&snapshot.Spec, nil)
	if err != nil {
		return fmt.Errorf("the snapshot: %w", err)
	}
	checker, err := verify.New(input.Problem)
	for index := 0; err == nil && index < input.Workers(); index++ {
		var result *run.Verified
		stored := manifest.Find(configMaps, "", run.ResultName(name, index))
		if result, err = (run.Room{}).Verify(stored, checker); err == nil {
			if summary, _ := run.SummaryOf(stored); result == nil || !result.Done || !summary.Done {
				err = errors.New("it does not read as finished")
			}
		}
		if err != nil {
			err = fmt.Errorf("result %d: %w", index, err)
		}
	}
	return err
}

// commandLines of solve use every flag that describes a plan.
var commandLines = []string{
	"plans.yaml orders.csv history.csv distances.csv durations.csv",
	"town.vrp --iterations 20 --algorithm eats --seed 4 --rounding None",
	"town.vrp --time-limit 200ms --threads 2 --probability 0.5 --method Sampled --value-of-planning",
	"orders.csv --iterations 20 --depot 0,0 --depot-hours 07:00-18:00 --speed 30 --loading UR --encoding utf-8 --decimal-mark Comma " +
		"--vehicle name=van,count=1,capacity=1000,width=1.7,length=3.3,fixedCost=40,distanceCost=0.5,maxShift=8h --vehicle name=truck,width=2.4,length=6",
	"orders.csv --iterations 20 --depot 0,0 --vehicle width=2.4,length=6 --distances distances.csv --durations durations.csv --history history.csv",
}

func solve(t *testing.T, v tree, commandLine string, more ...string) string {
	t.Helper()
	out, err := v.stowroute("", append(strings.Fields("solve "+commandLine), more...)...)
	must(t, err)
	return out
}

func TestSavedPlansOpenWhole(t *testing.T) {
	for _, commandLine := range commandLines {
		for _, format := range []string{"yaml", "json"} {
			storedBreaks(t, solve(t, release, commandLine, "--output", format)).none(t)
		}
	}
}

func TestTheReleasesSamplesOpenWhole(t *testing.T) {
	samples := server.Kubectl(t, "", "kustomize", release.path("config/samples"))
	saved, err := release.stowroute(samples, "solve", "-", "--iterations=50", "--output=yaml")
	must(t, err)
	storedBreaks(t, saved).none(t)
}

func TestReleasedCommandLinesWorkAndStartFromSavedPlans(t *testing.T) {
	solve(t, current, commandLines[0])
	for _, commandLine := range commandLines[1:] {
		saved := filepath.Join(t.TempDir(), "saved.yaml")
		write(t, saved, solve(t, release, commandLine, "-o", "yaml"))
		var again v1alpha1.RoutingPlan
		must(t, yaml.Unmarshal([]byte(solve(t, current, commandLine, "--start", saved, "-o", "json")), &again))
		if s := again.Status.Solution; s == nil || s.CustomersMoved == nil || len(s.Unserved) > 0 {
			text, _ := json.Marshal(s)
			t.Errorf("solve %s did not start from the saved plan: %s", commandLine, text)
		}
	}
}

func TestABreakOfASavedPlanIsFound(t *testing.T) {
	saved := solve(t, release, commandLines[3], "--output", "json")
	for _, e := range []edit{
		{`"fromLeft"`, `"fromRight"`, "fromRight"},
		{`"seed": 1`, `"seed": 2`, "the input hash was"},
		{`"routeCount": `, `"routeCount": 1`, "verifying"},
		{`"name": "van"`, `"name": "truck"`, "report.html"},
	} {
		storedBreaks(t, e.apply(t, saved)).include(t, e.want)
	}
}
