package solver_test

import (
	"reflect"
	"testing"

	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

func vanRoute(id string, customers ...string) model.Route {
	r := model.Route{Vehicle: "van", ID: id}
	for _, name := range customers {
		r.Stops = append(r.Stops, model.Stop{Customer: name})
	}
	return r
}

func TestADiffFollowsCustomersByTheirNumbers(t *testing.T) {
	before := &model.Solution{Routes: []model.Route{vanRoute("A", "Ash", "Birch"), vanRoute("B", "Cedar")}}
	after := &model.Solution{Routes: []model.Route{vanRoute("A", "Ash Ltd", "Elm"), vanRoute("C", "Birch")}}
	before.Routes[0].Stops[0].Number = "017"
	after.Routes[0].Stops[0].Number = "17"
	want := solver.Changes{
		Moved:   []solver.Move{{Customer: "Birch", From: "A", To: "C"}},
		Added:   []solver.Move{{Customer: "Elm", To: "A"}},
		Dropped: []solver.Move{{Customer: "Cedar", From: "B"}},
		Idle:    []string{"B"},
		Extra:   []string{"C"},
	}
	if got := solver.Diff(before, after); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestADiffPairsRoutesWithoutIDsByTheCustomersThatTheyShare(t *testing.T) {
	before := &model.Solution{Routes: []model.Route{vanRoute("", "a"), vanRoute("", "b", "c")}}
	after := &model.Solution{Routes: []model.Route{vanRoute("van-1", "a", "b", "c")}}
	want := solver.Changes{Moved: []solver.Move{{Customer: "a", From: "van-2", To: "van-1"}}, Idle: []string{"van-2"}}
	if got := solver.Diff(before, after); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}
