package roadfetch

import (
	"slices"
	"testing"

	"github.com/stowroute/stowroute/internal/roads"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
	"github.com/stowroute/stowroute/internal/testbed"
	"github.com/stowroute/stowroute/internal/work"
)

func serverFor(t *testing.T, osrm *roadstest.Server) *Server {
	t.Helper()
	servers, err := NewServers(t.Context(), []roads.Server{{Name: "cars", Kind: roads.OSRM, URL: osrm.URL}})
	testbed.Must(t, err)
	server, err := servers.Named("cars")
	testbed.Must(t, err)
	return server
}

// requestFor asks for so many places along one street.
func requestFor(places int) work.TableRequest {
	request := work.TableRequest{SnapLimit: 1000}
	for i := range places {
		request.Places = append(request.Places, roads.At(50.1, -20+float64(i)/1000))
	}
	return request
}

func TestANewRowDoesNotWaitBehindWholeTables(t *testing.T) {
	osrm := roadstest.OSRM(t, 100)
	server := serverFor(t, osrm)
	request := requestFor(largeTablePlaces)
	first, err := server.StartTable("first", request, nil).Result()
	testbed.Must(t, err)

	testbed.Must(t, server.longSlots.Acquire(t.Context(), largeFetches))
	whole := server.StartTable("whole", request, nil)
	request.Places = append(slices.Clone(request.Places), roads.At(50.11, -20))
	request.Known = [][]byte{first}
	_, err = server.StartTable("row", request, nil).Result()
	if err != nil || !whole.Running() || osrm.Pairs.Load() != 501*501 {
		t.Errorf("%d pairs were asked for: %v", osrm.Pairs.Load(), err)
	}
}

func TestAFetchTakesOverWhatAnEarlierOneGot(t *testing.T) {
	osrm := roadstest.OSRM(t, 100)
	server := serverFor(t, osrm)
	earlier := server.StartTable("earlier", requestFor(3), nil)
	_, err := earlier.Result()
	testbed.Must(t, err)
	_, err = server.StartTable("later", requestFor(4), earlier).Result()
	if err != nil || osrm.Pairs.Load() != 4*4 {
		t.Errorf("%d pairs were asked for: %v", osrm.Pairs.Load(), err)
	}
}

func TestEachServerNeedsANameOfItsOwn(t *testing.T) {
	cars := roads.Server{Name: "cars", Kind: roads.OSRM, URL: roadstest.OSRM(t, 100).URL}
	if _, err := NewServers(t.Context(), []roads.Server{cars, cars}); err == nil {
		t.Error("two servers have one name")
	}
}
