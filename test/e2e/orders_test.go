//go:build e2e

package e2e_test

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestADispatchWithOrdersServesThemAndFollowsAnEdit(t *testing.T) {
	t.Parallel()
	const table = "customer,x,y,item,width,length,count,weight\n" +
		"c1,,,pallet,0.8,1.2,2,160\n" +
		"c4,,,roll cage,0.7,0.8,1,90\n" +
		"florist,24,30,half pallet,0.6,0.8,2,40\n"
	plan := modest(namespace(t), "north", 8, "1s")
	orders := testbed.Orders(plan.Namespace, "monday", table)
	day := testbed.Dispatch(plan, "monday")
	day.Spec.Orders = &v1alpha1.Orders{From: &v1alpha1.Source{ConfigMap: orders.Name}}
	cluster.Add(t, plan, orders, day)
	wantServed := func(want ...string) {
		cluster.Await(t, patience, day, v1alpha1.ReasonSolved)
		var served []string
		for _, route := range day.Status.Solution.Routes {
			for _, stop := range route.Stops {
				served = append(served, stop.Customer)
			}
		}
		slices.Sort(served)
		if !slices.Equal(served, want) || day.Status.Run == nil {
			t.Errorf("%v are served, by the run %+v", served, day.Status.Run)
		}
		contains(t, cluster.Kubectl(t, "", "stowroute", "verify", "dispatch/monday", "-n", day.Namespace), "is valid")
	}
	wantServed("c1", "c4", "florist")

	cluster.Edit(t, day, func() { day.Spec.Orders.Customers = []v1alpha1.Customer{{Name: "c7", Weight: new(50.0)}} })
	wantServed("c1", "c4", "c7", "florist")
}
