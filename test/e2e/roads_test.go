//go:build e2e

package e2e_test

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/roads/roadstest"
	"github.com/stowroute/stowroute/internal/testbed"
)

// nameInChart has the operator reach a server as "trucks", with a key from a Secret.
func nameInChart(t *testing.T, server *roadstest.Server) {
	const nodeAddress, key = "10.88.0.1", "only-for-this-test" // the address is that of hack/cluster
	server.Set(func(w http.ResponseWriter, r *http.Request, engine http.Handler) {
		if r.Header.Get("X-Api-Key") == key {
			engine.ServeHTTP(w, r)
		} else {
			w.WriteHeader(http.StatusUnauthorized)
		}
	})
	listener, err := net.Listen("tcp", nodeAddress+":0")
	must(t, err)
	onNode := &httptest.Server{Listener: listener, Config: &http.Server{Handler: server}}
	onNode.Start()
	t.Cleanup(onNode.Close)
	cluster.Kubectl(t, "", "create", "secret", "generic", "roads-key", "-n", "stowroute", "--from-literal=key="+key)
	servers := fmt.Sprintf(`roadServers=[{"name": "trucks", "kind": "Valhalla", "url": %q, `+
		`"key": {"secret": "roads-key", "header": "X-Api-Key"}}]`, onNode.URL)
	cluster.Helm(t, "upgrade", "stowroute", "charts/stowroute", "-n", "stowroute",
		"--reuse-values", "--wait", "--set-json", servers)
}

// With the benchmark data this is a plan of 300 orders in Andorra, and otherwise one in our own town.
func TestAPlanOnRealRoads(t *testing.T) {
	var valhalla *roadstest.Server
	depot := roadstest.Depot
	added := roadstest.Bakery
	places := int64(3)
	market, mill := roadstest.Market, roadstest.Mill
	orders := fmt.Sprintf("customer,lat,lon\nmarket,%v,%v\nmill,%v,%v\n", market.Lat, market.Lon, mill.Lat, mill.Lon)
	if os.Getenv("STOWROUTE_DATA") == "" {
		valhalla = roadstest.Town(t)
	} else {
		valhalla, orders = roadstest.Andorra(t, 300)
		depot = roadstest.AndorraDepot
		added = roadstest.Point{Lat: 42.5090, Lon: 1.5390}
		places = 301
	}
	nameInChart(t, valhalla)

	plan := modest(namespace(t), "roads", 1, "3s")
	plan.Spec.Instance = v1alpha1.Instance{
		From: &v1alpha1.Source{ConfigMap: "orders"},
		Depot: v1alpha1.Depot{
			Location: v1alpha1.Location{Lat: &depot.Lat, Lon: &depot.Lon},
			Window:   &v1alpha1.Window{Open: "07:00", Close: "18:00"},
		},
		Vehicles: []v1alpha1.Vehicle{{
			Name:     "truck",
			Capacity: new(3000.0),
			Outside:  &v1alpha1.Outside{Height: new(3.2), Width: new(2.3), Length: new(7.0), Tonnes: new(7.5)},
		}},
		Travel: v1alpha1.Travel{Roads: &v1alpha1.Roads{Server: "trucks"}},
	}
	began := time.Now()
	cluster.Add(t, testbed.Orders(plan.Namespace, "orders", orders), plan)
	verified(t, plan)
	first := valhalla.Pairs.Swap(0)
	t.Logf("Ready after %.0f s, with %d pairs asked for", time.Since(began).Seconds(), first)

	cluster.Edit(t, plan, func() {
		place := v1alpha1.Location{Lat: &added.Lat, Lon: &added.Lon}
		plan.Spec.Instance.Customers = []v1alpha1.Customer{{Name: "new", Location: place}}
	})
	verified(t, plan)
	second := valhalla.Pairs.Load()
	t.Logf("one more customer took %d pairs", second)
	if first != places*places || second != 2*places+1 {
		t.Errorf("want %d pairs and then %d", places*places, 2*places+1)
	}

	valhalla.Set(roadstest.Down)
	page := filepath.Join(t.TempDir(), "roads.html")
	cluster.Kubectl(t, "", "stowroute", "report", "routingplan/roads", "-n", plan.Namespace, "--output", page)
	if text := testbed.Content(t, page); !strings.Contains(text, " km") || strings.Contains(text, "drawn straight") {
		t.Error("the report is not drawn along the roads")
	}
}
