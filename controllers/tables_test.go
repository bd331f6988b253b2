package controllers

import (
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestAPlanAndItsDayFollowTheirProductsAndPlaces(t *testing.T) {
	f := running(t)
	products := testbed.Orders(f.namespace, "products", "SKU,weight\nA1,5\n")
	places := testbed.Orders(f.namespace, "places", "customer,x,y\nAsh,3,4\n")
	setText := func(table *corev1.ConfigMap, text string) {
		server.Edit(t, table, func() { table.Data["orders.csv"] = text })
	}
	plan := f.plan("north", 1)
	instance := &plan.Spec.Instance
	instance.Customers = nil
	instance.From = &v1alpha1.Source{ConfigMap: "orders", Skip: &[]string{"Status=Cancelled"}}
	instance.Products = &v1alpha1.Source{ConfigMap: "products"}
	instance.Places = &v1alpha1.Source{ConfigMap: "places"}
	orders := testbed.Orders(f.namespace, "orders", "customer,SKU,Status\nAsh,A1,\nFir,Z9,Cancelled\n")
	server.Add(t, orders, places, plan)
	f.awaitSaying(plan, v1alpha1.ReasonConfigMapNotFound, "spec.instance.products")
	server.Add(t, products)
	f.solve(plan)

	day := f.dayWithOrders(plan)
	day.Spec.FollowPlan = true
	server.Add(t, testbed.Orders(f.namespace, "today", "customer,SKU\nAsh,A1\nElm,B2\n"), day)
	f.awaitSaying(day, v1alpha1.ReasonInvalidInput, `"B2" (row 3)`)
	setText(products, "SKU,weight\nA1,5\nB2,7\n")
	setText(places, "customer,x,y\nAsh,3,4\nElm,6,8\n")
	first := f.solveDay(day, plan)

	// An edit that does not bear on the day starts no run.
	hash := day.Status.Solution.InputHash
	setText(products, "SKU,weight\nA1,5\nB2,7\nC3,1\n")
	f.until(day, "it has read the products", func() bool {
		s := day.Status.Solution
		return s != nil && s.InputHash != hash && !s.Outdated && day.Status.Phase == v1alpha1.PhaseSolved
	})

	setText(products, "SKU,weight\nA1,5\nB2,9\n")
	f.until(day, "it has another run", func() bool { return day.Status.Run.Name != first.Name })
	f.solveDay(day, plan)
	if got := day.Status.Solution.Routes[0].Weight; got != 14 || f.jobsMade() != 3 {
		t.Errorf("after %d Jobs the day carries %g", f.jobsMade(), got)
	}
}
