//go:build compat

package compat_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
)

// An upgrade is a namespace that a release's operator has filled, and that this tree's then takes over.
type upgrade struct {
	t       *testing.T
	release release
	streets *roadstest.Server
	// manifests are those that were applied, and stored is what the release made of them.
	manifests []string
	stored    string
	// These have runs that the release began and did not end. A release may have no days that search.
	planUnderWay *v1alpha1.RoutingPlan
	daysUnderWay []*v1alpha1.Dispatch
}

func TestAnUpgradeKeepsWhatTheReleasesOperatorStored(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		u := &upgrade{t: t, release: r, streets: startStreets(t)}
		namespace := server.Namespace(t)
		old := install(t, r.tree, namespace, u.operatorFlags()...)
		u.fill(old)
		u.beginRuns(old)
		old.stop()

		before := readManifest(t, u.stored)
		u.checkCoverage(before)
		storedBreaks(t, u.stored).wantNone(t, r)

		u.streets.Pairs.Store(0)
		upgraded := install(t, current, namespace, u.operatorFlags()...)
		u.endRuns(upgraded)
		u.awaitEveryResource(before)
		upgradeBreaks(before, readManifest(t, upgraded.stored())).wantNone(t, r)
		if r.has(daysAndRoads) {
			u.refetchBreaks(upgraded, v1alpha1.RerunAnnotation).wantNone(t, r)
		}
		everything := strings.Join(u.manifests, "\n---\n")
		server.Kubectl(t, everything, "create", "--dry-run=server", "-f", "-", "--namespace", server.Namespace(t))

		if r == latest {
			// Each of those checks fails on a break.
			u.refetchBreaks(upgraded, v1alpha1.RefetchAnnotation).want(t, "pairs were fetched again")
			solveAgain(t, upgraded, before)
			damageRuns(t, u.stored)
		}
	})
}

func (u *upgrade) operatorFlags() []string {
	if !u.release.has(daysAndRoads) {
		return nil
	}
	return []string{fmt.Sprintf("--road-server={name: streets, kind: OSRM, url: %q}", u.streets.URL)}
}

// fill has the release solve plans and days with every field, and in every format that it stores.
func (u *upgrade) fill(old installation) {
	t := u.t
	r := u.release
	args := []string{"create", "configmap", "files"}
	for _, name := range []string{"orders.csv", "history.csv", "distances.csv", "durations.csv", "days.xlsx"} {
		args = append(args, "--from-file", "test/compat/testdata/"+name)
	}
	old.kubectl("", args...)

	u.manifests = []string{testdata(t, "plans.yaml"), overflowing(), r.splitSnapshot(t)}
	if r.has(daysAndRoads) {
		u.manifests = append(u.manifests, testdata(t, "rules.yaml"), testdata(t, "roads.yaml"))
		u.manifests = append(u.manifests, r.manyClosedRoads(t), r.longHistory(t))
	}
	old.solve(u.manifests...)
	u.stored = old.stored()
}

// checkCoverage fails the test unless the release has stored all that fill means it to.
func (u *upgrade) checkCoverage(stored *store) {
	t := u.t
	for _, part := range []string{`"storedIn"`, "routing.stowroute.dev/continued-in", `"phase": "Partial"`} {
		testbed.Contains(t, u.stored, part)
	}
	if unset := u.release.unsetFields(t, stored); len(unset) > 0 {
		t.Errorf("no manifest in testdata sets these fields of the release: %v", unset)
	}
	var found []string
	for _, name := range stored.runs() {
		snapshot := decoded[object](t, stored.snapshotJSON(t, name))
		for member := range snapshot {
			found = append(found, fmt.Sprintf("version %s with %s", snapshot["version"], member))
		}
	}
	wanted := []string{"version 1 with spec", "version 1 with start"}
	if u.release.has(daysAndRoads) {
		wanted = append(wanted, "version 2 with closed", "version 2 with present", "version 3 with day")
		wanted = append(wanted, "version 4 with roads", "version 4 with day")
	}
	if missing := missingFrom(found, wanted); len(missing) > 0 {
		t.Errorf("the release stored no snapshot of %q", missing)
	}
}

// beginRuns leaves a plan with one of its two workers done, and two days with their workers yet to start.
// One is on roads, and the other has closed roads.
func (u *upgrade) beginRuns(old installation) {
	plan := testbed.Plan(old.namespace, "halfway", 8)
	plan.Spec.Search.Workers = new(int32(2))
	server.Add(u.t, plan)
	u.planUnderWay = old.awaitPlan(plan.Name)
	old.work(u.planUnderWay.Status.Run.Name, 0)

	if !u.release.has(daysAndRoads) {
		return
	}
	for _, name := range []string{"roads", "rules"} {
		day := &v1alpha1.Dispatch{ObjectMeta: old.named(name + "-tuesday")}
		day.Spec = readManifest(u.t, testdata(u.t, name+".yaml")).Dispatches[0].Spec
		server.Add(u.t, day)
		u.daysUnderWay = append(u.daysUnderWay, old.awaitDispatch(day.Name))
	}
}

// endRuns has this tree's workers end the runs that are under way. Its operator must not begin them again.
func (u *upgrade) endRuns(upgraded installation) {
	t := u.t
	plan := u.planUnderWay
	began := plan.Status.Run.Name
	upgraded.work(began, 1)
	server.Await(t, timeout, plan, v1alpha1.ReasonSolved)
	if plan.Status.Run.Name != began || plan.Status.Progress.WorkersFinished != 2 {
		t.Errorf("run %s, which was under way, ended as %+v with %+v", began, plan.Status.Run, plan.Status.Progress)
	}

	for _, day := range u.daysUnderWay {
		began := day.Status.Run.Name
		upgraded.work(began, 0)
		server.Await(t, timeout, day, v1alpha1.ReasonSolved)
		if day.Status.Run.Name != began {
			t.Errorf("run %s, which was under way, ended as %+v", began, day.Status.Run)
		}
	}
}

// awaitEveryResource returns when the operator has looked at each plan, and no day waits for its plan.
func (u *upgrade) awaitEveryResource(stored *store) {
	t := u.t
	for _, was := range stored.Plans {
		// This edit starts no run, and status shows when the operator has seen it.
		plan := was.DeepCopy()
		server.Edit(t, plan, func() { plan.Spec.Pods.StartDeadline = "2h" })
		testbed.Eventually(t, timeout, func() error {
			server.Refresh(t, plan)
			if plan.Status.ObservedGeneration != plan.Generation {
				return fmt.Errorf("the operator has not looked at %s", plan.Name)
			}
			return nil
		})
	}
	for _, was := range stored.Dispatches {
		day := was.DeepCopy()
		testbed.Eventually(t, timeout, func() error {
			server.Refresh(t, day)
			ready := meta.FindStatusCondition(day.Status.Conditions, v1alpha1.ConditionReady)
			if ready.Reason == v1alpha1.ReasonWaitingForPlan {
				return fmt.Errorf("%s waits for its plan", day.Name)
			}
			return nil
		})
	}
}

// refetchBreaks asks for a new run of the plan on roads, by an annotation. It reports whether
// any pair has been fetched since the upgrade, by the time that this run has its Job.
func (u *upgrade) refetchBreaks(upgraded installation, annotation string) (b breaks) {
	plan := &v1alpha1.RoutingPlan{ObjectMeta: upgraded.named("roads")}
	server.Refresh(u.t, plan)
	earlier := plan.Status.Run.Name
	upgraded.kubectl("", "annotate", "routingplan", plan.Name, annotation+"=again")
	testbed.Eventually(u.t, timeout, func() error {
		server.Refresh(u.t, plan)
		if plan.Status.Run.Name == earlier {
			return fmt.Errorf("run %s is still the latest", earlier)
		}
		return upgraded.hasJob(plan.Status.Run, plan.Status.State)
	})
	if u.streets.Pairs.Load() > 0 {
		b.add("plan roads: pairs were fetched again")
	}
	return b
}

// sameAnswer reports whether a solution still stands as it was. It may have gained fields.
func sameAnswer(was, is *v1alpha1.Solution) bool {
	return is != nil && !is.Outdated &&
		was.InputHash == is.InputHash &&
		was.ExpectedCost == is.ExpectedCost &&
		slices.Equal(was.StoredIn, is.StoredIn) &&
		reflect.DeepEqual(was.Routes, is.Routes) &&
		reflect.DeepEqual(was.Roads, is.Roads)
}

// runName is empty for nil.
func runName(r *v1alpha1.Run) string {
	if r == nil {
		return ""
	}
	return r.Name
}

// upgradeBreaks reports the resources that an upgrade solved again or changed the answer of.
func upgradeBreaks(before, after *store) (b breaks) {
	for _, plan := range before.Plans {
		was, is := plan.Status, after.plan(plan.Name).Status
		if runName(is.Run) != runName(was.Run) {
			b.add("plan %s: run %s has replaced %s", plan.Name, runName(is.Run), runName(was.Run))
		}
		if is.Phase != was.Phase || !sameAnswer(was.Solution, is.Solution) {
			b.add("plan %s: it was %s, and is %s or has other routes", plan.Name, was.Phase, is.Phase)
		}
	}
	for _, day := range before.Dispatches {
		was, is := day.Status, after.dispatch(day.Name).Status
		if runName(is.Run) != runName(was.Run) {
			b.add("dispatch %s: run %s has replaced %s", day.Name, runName(is.Run), runName(was.Run))
		}
		if is.Phase != was.Phase || !sameAnswer(was.Solution, is.Solution) {
			b.add("dispatch %s: it was %s, and is %s or has other routes", day.Name, was.Phase, is.Phase)
		}
	}
	return b
}

// solveAgain shows that upgradeBreaks finds a new run, and a changed answer.
func solveAgain(t *testing.T, upgraded installation, before *store) {
	plan := before.plan("files").DeepCopy()
	server.Edit(t, plan, func() { plan.Spec.Search.Seed = new(int64(9)) })
	server.Await(t, timeout, plan, v1alpha1.ReasonStarting)
	after := readManifest(t, upgraded.stored())
	after.dispatch("windows-monday").Status.Solution.ExpectedCost++

	found := upgradeBreaks(before, after)
	found.want(t, "plan files: run")
	found.want(t, "dispatch windows-monday: it was")
}

// damageRuns shows that openRun finds a document that cannot be read, and one that is read only in part.
func damageRuns(t *testing.T, text string) {
	stored := readManifest(t, text)
	damage := func(runName, configMapName, key string, e edit) {
		t.Helper()
		data := stored.configMap(configMapName).BinaryData
		sound := data[key]
		data[key] = zipped(t, e.apply(t, string(unzipped(t, sound))))
		stored.openRun(t, runName).want(t, e.want)
		data[key] = sound
	}
	matrices := stored.plan("matrices").Status.Run.Name
	closed := stored.plan("closed").Status.Run.Name
	past := stored.plan("past").Status.Run.Name
	day := stored.dispatch("fleet-repair").Status.Run.Name
	roads := stored.plan("roads").Status.Run.Name
	for name, e := range map[string]edit{
		matrices: {from: `"version":1`, to: `"version":99`, want: "the snapshot: cannot be read"},
		closed:   {from: `"rows":`, to: `"bits":`, want: "the snapshot.closed: was"},
		past:     {from: `"rows":`, to: `"bits":`, want: "the snapshot.present: was"},
		day:      {from: `"unavailable":`, to: `"away":`, want: "the snapshot.day.away: was"},
		roads:    {from: `"roads":"H4sI`, to: `"roads":"AAAA`, want: "the snapshot: cannot be read"},
	} {
		damage(name, run.InputName(name), snapshotKey, e)
	}
	for _, e := range []edit{
		{from: `"version":1`, to: `"version":99`, want: "result 0: cannot be read"},
		{from: `"done":`, to: `"ended":`, want: "result 0: it does not read as finished"},
		{from: `"convergence":`, to: `"curve":`, want: "result 0.curve: was"},
	} {
		damage(matrices, run.ResultName(matrices, 0), resultKey, e)
	}
}
