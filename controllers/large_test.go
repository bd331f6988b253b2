package controllers

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

// stall makes the operator's work on the matching objects named large-* last until
// resume is called.
func (f *fixture) stall(matches func(client.Object) bool) (stalled *atomic.Int64, resume func()) {
	stalled = new(atomic.Int64)
	resumed := make(chan struct{})
	f.beforeWrite = func(object client.Object) {
		if strings.HasPrefix(object.GetName(), "large-") && matches(object) {
			stalled.Add(1)
			select {
			case <-resumed:
			case <-f.Context().Done():
			}
		}
	}
	return stalled, func() { close(resumed) }
}

func (f *fixture) awaitStalled(stalled *atomic.Int64) {
	f.eventually(func() error {
		if n := stalled.Load(); n < 2 {
			return fmt.Errorf("%d reconciles are stalled", n)
		}
		return nil
	})
}

func largeOrders() string {
	var text strings.Builder
	text.WriteString("customer,x,y,weight\n")
	for i := range 2000 {
		fmt.Fprintf(&text, "%060d,%d,%d,100\n", i, i%50, i/50)
	}
	return text.String()
}

func TestLargePlansDoNotHoldUpASmallOne(t *testing.T) {
	f := newFixture(t)
	stalled, resume := f.stall(func(client.Object) bool { return true })
	server.Add(t, testbed.Orders(f.namespace, "orders", largeOrders()))
	var large []*v1alpha1.RoutingPlan
	for i := range concurrentReconciles {
		fromFile := f.planFromFile(fmt.Sprint("large-file-", i))
		inline := testbed.Plan(f.namespace, fmt.Sprint("large-inline-", i), 1000)
		server.Add(t, fromFile, inline)
		large = append(large, fromFile, inline)
	}
	f.start()
	f.awaitStalled(stalled)
	small := f.plan("small", 1)
	server.Add(t, small)
	f.solve(small)

	resume()
	for _, plan := range large {
		f.job(plan)
	}
}

func TestTheDispatchesOfALargePlanDoNotHoldUpAnother(t *testing.T) {
	f := newFixture(t)
	// A dispatch is written twice, and its routes are worked out for the second.
	stalled, resume := f.stall(func(object client.Object) bool {
		day, ok := object.(*v1alpha1.Dispatch)
		return ok && day.Status.Solution != nil
	})
	f.start()
	large := f.planFromFile("large")
	small := f.plan("small", 1)
	large.Spec.Search.Iterations = new(int64(1))
	server.Add(t, testbed.Orders(f.namespace, "orders", largeOrders()), large, small)
	f.solve(large)
	f.solve(small)
	var days []*v1alpha1.Dispatch
	for i := range concurrentReconciles + 1 {
		days = append(days, testbed.Dispatch(large, fmt.Sprint("large-", i)))
		server.Add(t, days[i])
	}
	f.awaitStalled(stalled)
	day := testbed.Dispatch(small, "small")
	server.Add(t, day)
	f.await(day, v1alpha1.ReasonSolved)

	resume()
	for _, day := range days {
		f.await(day, v1alpha1.ReasonSolved)
	}
}
