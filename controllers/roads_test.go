package controllers

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

// withOSRM has an operator whose road server "cars" is the stand-in.
func withOSRM(t *testing.T) (*fixture, *roadstest.Server) {
	f := newFixture(t)
	osrm := roadstest.OSRM(t, 100)
	f.options.RoadServers = []RoadServer{{Name: "cars", Kind: "OSRM", URL: osrm.URL}}
	f.start()
	return f, osrm
}

func stopAt(name string, p roadstest.Point) v1alpha1.Customer {
	place := v1alpha1.Location{Lat: &p.Lat, Lon: &p.Lon}
	return v1alpha1.Customer{Name: v1alpha1.Name(name), Location: place, Weight: new(1.0)}
}

func (f *fixture) planOnRoads(name string) *v1alpha1.RoutingPlan {
	plan := f.plan(name, 1)
	plan.Spec.Instance = v1alpha1.Instance{
		Depot:    v1alpha1.Depot{Location: stopAt("", roadstest.Depot).Location},
		Vehicles: []v1alpha1.Vehicle{{Name: "van"}},
		Customers: []v1alpha1.Customer{
			stopAt("market", roadstest.Market), stopAt("mill", roadstest.Mill), stopAt("farm", roadstest.Farm),
		},
		Travel: v1alpha1.Travel{Roads: &v1alpha1.Roads{Server: "cars"}},
	}
	return plan
}

// solveOnRoads also verifies the plan, and checks its shapes, by what is stored alone.
func (f *fixture) solveOnRoads(plan *v1alpha1.RoutingPlan) {
	f.Helper()
	f.work(f.job(plan), 0)
	f.await(plan, v1alpha1.ReasonSolved)
	input := f.resolve(plan)
	s := plan.Status.Solution
	must(f, run.RestoreRoads(input, s, f.files()))
	must(f, answer.Verify(input, s, nil))
	f.hasShapes(s, len(input.Legs(s)))
}

func (f *fixture) hasShapes(s *v1alpha1.Solution, legs int) {
	f.Helper()
	shapes, err := run.ReadShapes(s.Roads, f.files())
	must(f, err)
	if len(shapes.Lines) != legs {
		f.Errorf("there are %d shapes, not %d", len(shapes.Lines), legs)
	}
}

func (f *fixture) asked(osrm *roadstest.Server, want int64) {
	f.Helper()
	if pairs := osrm.Pairs.Swap(0); pairs != want {
		f.Errorf("%d pairs were asked for, not %d", pairs, want)
	}
}

func (f *fixture) annotate(plan *v1alpha1.RoutingPlan, key, value string) {
	before := plan.Status.Run.Name
	server.Edit(f, plan, func() { plan.Annotations = map[string]string{key: value} })
	f.until(plan, "another run began", func() bool { return plan.Status.Run.Name != before })
}

func TestAPlanFetchesAPairOnce(t *testing.T) {
	f, osrm := withOSRM(t)
	plan := f.planOnRoads("north")
	server.Add(t, plan)
	f.solveOnRoads(plan)
	f.asked(osrm, 4*4)
	testbed.Contains(t, fmt.Sprint(plan.Status.Notes), `"farm" 445 m`)

	server.Edit(t, plan, func() {
		plan.Spec.Instance.Customers = append(plan.Spec.Instance.Customers, stopAt("bakery", roadstest.Bakery))
	})
	f.solveOnRoads(plan)
	f.asked(osrm, 5+4)
	cost := plan.Status.Solution.Cost

	// The map changes, so that all distances are ten times as long.
	osrm.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		engine.ServeHTTP(longer{ResponseWriter: w}, r)
	})
	f.stop()
	f.start()
	f.annotate(plan, v1alpha1.RerunAnnotation, "1")
	f.solveOnRoads(plan)
	if plan.Status.Solution.Cost != cost || !strings.Contains(fmt.Sprint(plan.Status.Notes), "445 m") {
		t.Errorf("a plain rerun costs %v, not %v, and notes %q", plan.Status.Solution.Cost, cost, plan.Status.Notes)
	}
	f.asked(osrm, 0)

	f.annotate(plan, v1alpha1.RefetchAnnotation, "1")
	f.job(plan)
	input := f.resolve(plan)
	must(t, run.RestoreRoads(input, plan.Status.Solution, f.files()))
	must(t, answer.Verify(input, plan.Status.Solution, nil))
	f.solveOnRoads(plan)
	if plan.Status.Solution.Cost < 9*cost {
		t.Errorf("on the new map it costs %v, and did %v", plan.Status.Solution.Cost, cost)
	}
	f.asked(osrm, 5*5)

	f.annotate(plan, v1alpha1.RerunAnnotation, "2")
	f.solveOnRoads(plan)
	f.asked(osrm, 0)
	f.eventually(func() error {
		isOther := func(name string) bool { return !strings.Contains(name, "-roads-") }
		if parts := slices.DeleteFunc(f.children(), isOther); len(parts) != 2 {
			return fmt.Errorf("not one table and its shapes, but %v", parts)
		}
		return nil
	})
}

// longer multiplies the distances in a reply of the stand-in by ten.
type longer struct{ http.ResponseWriter }

func (l longer) Write(reply []byte) (int, error) {
	before, rest, found := strings.Cut(string(reply), `"distances":[`)
	if found {
		rows, after, _ := strings.Cut(rest, `]],`)
		timesTen := strings.NewReplacer("],", "e1],", ",", "e1,").Replace(rows) + "e1"
		reply = []byte(before + `"distances":[` + timesTen + "]]," + after)
	}
	return l.ResponseWriter.Write(reply)
}

func TestAServerThatIsDownIsTriedAgainAndHoldsUpNobody(t *testing.T) {
	f, osrm := withOSRM(t)
	osrm.Set(roadstest.Down)
	plan := f.planOnRoads("north")
	unknown := f.planOnRoads("unknown")
	plan.Spec.Pods.StartDeadline = "10m"
	unknown.Spec.Instance.Travel.Roads.Server = "trucks"
	server.Add(t, plan, unknown)
	f.awaitSaying(unknown, v1alpha1.ReasonRoadServerUnavailable,
		`no road server "trucks" in the chart's roadServers, which are ["cars"]`)
	f.awaitSaying(plan, v1alpha1.ReasonRoadServerUnavailable, `road server "cars": it answered 503`)
	f.awaitEvent(v1alpha1.ReasonRoadServerUnavailable, "503")
	f.advanceClock(time.Hour, plan)
	if f.jobsMade() != 0 {
		t.Error("a Job was made with no distances")
	}

	// More plans wait for a reply than there are reconciles.
	release := make(chan struct{})
	osrm.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		select {
		case <-release:
			engine.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	})
	for i := range concurrentReconciles + 1 {
		waiting := f.planOnRoads(fmt.Sprint("waiting-", i))
		server.Add(t, waiting)
		f.await(waiting, v1alpha1.ReasonFetchingRoads)
	}
	plain := f.plan("plain", 1)
	server.Add(t, plain)
	f.solve(plain)

	close(release)
	f.solveOnRoads(plan)
}

func TestAnEditDuringAFetchKeepsWhatCame(t *testing.T) {
	f, osrm := withOSRM(t)
	cancelled := make(chan struct{})
	osrm.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		if osrm.Requests.Load() != 3 {
			engine.ServeHTTP(w, r)
			return
		}
		<-r.Context().Done()
		close(cancelled)
	})
	plan := f.planOnRoads("north")
	server.Add(t, plan)
	f.until(plan, "the depot's row has come", func() bool {
		message := work.VerdictIn(&plan.Status.State).Message
		return strings.Contains(message, "4 of the 16 pairs") && osrm.Requests.Load() == 3
	})
	f.asked(osrm, 4*4)
	server.Edit(t, plan, func() { plan.Spec.Instance.Customers = plan.Spec.Instance.Customers[:2] })
	<-cancelled
	f.solveOnRoads(plan)
	f.asked(osrm, 2*3)
}

func TestARunOutlivesItsTableAndItsServer(t *testing.T) {
	f, osrm := withOSRM(t)
	plan := f.planOnRoads("north")
	server.Add(t, plan)
	job := f.job(plan)
	f.stop()
	server.Refresh(t, plan)
	must(t, server.Delete(t.Context(), f.configMap(plan.Status.Run.Roads.StoredIn[0])))
	osrm.Set(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) { w.WriteHeader(http.StatusForbidden) })
	f.work(job, 0)
	f.start()
	f.await(plan, v1alpha1.ReasonSolved)
	f.awaitEvent("ShapesMissing", "403")
	input := f.resolve(plan)
	must(t, run.RestoreRoads(input, plan.Status.Solution, f.files()))
	must(t, answer.Verify(input, plan.Status.Solution, nil))
}

func TestADayFetchesOnlyItsNewCustomers(t *testing.T) {
	f, osrm := withOSRM(t)
	plan := f.planOnRoads("north")
	server.Add(t, plan)
	f.solveOnRoads(plan)
	osrm.Pairs.Store(0)

	skipping := testbed.Dispatch(plan, "skipping", "market", "mill")
	day := testbed.Dispatch(plan, "monday")
	day.Spec.Orders = &v1alpha1.Orders{Customers: []v1alpha1.Customer{
		{Name: "market"}, stopAt("bakery", roadstest.Bakery), stopAt("island", roadstest.Island),
	}}
	server.Add(t, skipping, day)
	f.await(skipping, v1alpha1.ReasonSolved)
	f.hasShapes(skipping.Status.Solution, 2)
	f.work(f.dayJob(day), 0)
	f.await(day, v1alpha1.ReasonCustomersUnserved)
	f.asked(osrm, 4*4-2*2)
	f.hasShapes(day.Status.Solution, 3)
	if s := day.Status.Solution; s.Cost != 2*3.479 || !strings.HasPrefix(s.Unserved[0].Message, "no road leads to it") {
		t.Errorf("the day costs %v, and leaves out %+v", s.Cost, s.Unserved)
	}

	// A day's roads are its own.
	for _, s := range []*v1alpha1.Solution{skipping.Status.Solution, day.Status.Solution} {
		if strings.HasPrefix(s.Roads.Table.StoredIn[0], plan.Name) {
			t.Errorf("the table is in %v", s.Roads.Table.StoredIn)
		}
	}
}
