package controllers

import (
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/writtenzero"
)

func TestACostOfZeroReplacesThatOfATableThroughTheAPIServer(t *testing.T) {
	f := running(t)
	plan := f.planFromFile("free")
	plan.Spec.Instance.VehiclesFrom = &v1alpha1.Source{ConfigMap: "fleet"}
	plan.Spec.Instance.Vehicles = []v1alpha1.Vehicle{{Name: "truck", FixedCost: writtenzero.Mark(0)}}
	const fleet = "type,capacity,width,length,fixedCost,hourCost\ntruck,900,2.4,6,100,20\n"
	server.Add(t, testbed.Orders(f.namespace, "orders", orders), testbed.Orders(f.namespace, "fleet", fleet), plan)
	if truck := f.snapshot(f.job(plan)).Spec.Instance.Vehicles[0]; truck.FixedCost != 0 || truck.HourCost != 20 {
		t.Errorf("the workers have %+v", truck)
	}
	f.solve(plan)
	if !writtenzero.Is(plan.Spec.Instance.Vehicles[0].FixedCost) {
		t.Error("the stored plan has lost its fixedCost")
	}
}
