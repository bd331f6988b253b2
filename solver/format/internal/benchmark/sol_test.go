package benchmark

import (
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

func TestSolFilesOfListedVehicles(t *testing.T) {
	trip := func(id string, number int, customer string) model.Route {
		return model.Route{ID: id, Trip: number, Stops: []model.Stop{{Customer: customer}}}
	}
	for _, c := range []struct {
		text, want string
		routes     []model.Route
	}{
		{
			text:   formattest.MultiDepot,
			want:   "Route #1:\nRoute #2: 3\nRoute #3: 2\nCost: 12500\n",
			routes: []model.Route{trip("vehicle-3", 0, "3"), trip("vehicle-2", 0, "4")},
		},
		{
			text:   formattest.MultiTrip,
			want:   "Route #1: 3 0 2\nRoute #2:\nRoute #3:\nCost: 125\n",
			routes: []model.Route{trip("vehicle-1", 0, "4"), trip("vehicle-1", 2, "3")},
		},
	} {
		if got := Sol(read(t, c.text), &model.Solution{Cost: 12.5, Routes: c.routes}); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
