package run_test

import (
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

func TestAStoredResultThatKeepsARegularBeatsACheaperOne(t *testing.T) {
	p := &model.Problem{Commitments: &model.Commitments{Day: true, Previous: map[string]string{"regular": "van-1"}}}
	p.Depot.Point = &model.Point{}
	p.Vehicles = []model.Vehicle{{Name: "van", Count: 1}}
	p.Customers = []model.Customer{
		{Name: "regular", Location: model.Location{Point: &model.Point{X: 20}}},
		{Name: "new", Location: model.Location{Point: &model.Point{X: 19}}},
	}
	checker, err := verify.New(p)
	if err != nil {
		t.Fatal(err)
	}
	stored := func(served, unserved string, cost float64) *model.Solution {
		solution := convert.SolutionOf(&model.Solution{
			Cost:         cost,
			ExpectedCost: cost,
			Routes:       []model.Route{{Vehicle: "van", ID: "van-1", Stops: []model.Stop{{Customer: served}}}},
			Unserved:     []model.Unserved{{Customer: unserved, Reason: model.NoRoomFound}},
		})
		var configMap corev1.ConfigMap
		if err := (run.Result{Solution: solution}).Write(&configMap); err != nil {
			t.Fatal(err)
		}
		result, err := run.Room{}.Verify(&configMap, checker)
		if err != nil {
			t.Fatal(err)
		}
		return result.Best
	}
	if !stored("regular", "new", 40).Better(stored("new", "regular", 38)) {
		t.Error("the result that drops the regular is as good")
	}
}
