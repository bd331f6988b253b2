package work_test

import (
	"errors"
	"testing"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

const onRoads = `instance:
  depot: {lat: 50.1, lon: -20.1}
  vehicles: [{name: van}]
  customers: [{name: a, lat: 50.2, lon: -20.1}, {name: b, lat: 50.3, lon: -20.1}]
  travel: {roads: {server: cars}}`

var cars = roads.Origin{Kind: roads.OSRM, Server: "cars"}

// fetched gives a stored table of some places, as a stand-in for the server cars answers.
func fetched(t *testing.T, places []roads.Place) v1alpha1.Stored {
	t.Helper()
	server, err := roads.NewClient(roads.Server{Kind: roads.OSRM, URL: roadstest.OSRM(t, 100).URL})
	testbed.Must(t, err)
	table := roads.NewTable(cars, places)
	testbed.Must(t, server.Fetch(t.Context(), table, 1000, func(int, int) {}))
	return v1alpha1.Stored{Data: table.Encode()}
}

func TestOnlyPairsThatNoTableOfTheOriginHasAreFetched(t *testing.T) {
	input := spectest.Resolve(t, onRoads)
	input.Roads.Earlier = &v1alpha1.StoredRoads{Table: fetched(t, input.Roads.Places[:2])}
	missing := func(origin roads.Origin) int {
		request, err := work.TableToFetch(input, origin, nil)
		testbed.Must(t, err)
		return request.Table(nil).Missing()
	}
	standIn := roads.Origin{Kind: roads.OSRM, Server: "other"}
	if same, other := missing(cars), missing(standIn); same != 9-4 || other != 9 {
		t.Errorf("its own server is asked for %d pairs, and another for %d", same, other)
	}

	// A day keeps its plan's distances, unless the server is of another kind.
	input.Roads.PlanOrigin = &cars
	if same, other := missing(standIn), missing(roads.Origin{Kind: roads.Valhalla}); same != 9-4 || other != 9 {
		t.Errorf("for a day, a server of its kind is asked for %d pairs, and another for %d", same, other)
	}
}

func TestOnlyLostRoadsAreFetchedAgain(t *testing.T) {
	input := spectest.Resolve(t, onRoads)
	inCluster := v1alpha1.Stored{StoredIn: []string{"roads"}}
	input.Roads.Earlier = &v1alpha1.StoredRoads{Table: inCluster, Shapes: inCluster}
	for cause, want := range map[error]error{spec.ErrNoConfigMap: nil, errUnreachable: errUnreachable} {
		_, tableErr := work.TableToFetch(input, cars, failing(cause))
		_, shapesErr := work.KnownShapes(input, failing(cause))
		if !errors.Is(tableErr, want) || !errors.Is(shapesErr, want) {
			t.Errorf("%v gives %v and %v", cause, tableErr, shapesErr)
		}
	}
}
