package spec_test

import (
	"strings"
	"testing"

	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/internal/spec/spectest"
	"github.com/stowroute/stowroute/internal/testbed"
)

func TestTheHashCoversJustWhatAffectsTheAnswer(t *testing.T) {
	const aMinute = "search: {timeLimit: 1m}"
	plain := spectest.Resolve(t, base+aMinute).Hash
	for _, same := range []string{
		base + "search: {timeLimit: 60s, seed: 1, workers: 1, algorithm: Auto}\nuncertainty: {method: Exact}",
		base + "search: {timeLimit: 1m, parallelism: 1}\nsuspend: true\npods: {queueName: q}",
		strings.Replace(base, "files", "other", 1) + aMinute,
	} {
		if spectest.Resolve(t, same).Hash != plain {
			t.Errorf("the hash changes for%s", same)
		}
	}
	for _, other := range []string{
		spectest.WithOrders("heavier") + aMinute,
		base + "search: {timeLimit: 1m, seed: 0}",
		base + aMinute + "\nloading: {rotation: true}",
	} {
		if spectest.Resolve(t, other).Hash == plain {
			t.Errorf("the hash stays for%s", other)
		}
	}
}

// A stored day would be solved again if these changed.
func TestTheHashesOfADayAreThoseReleased(t *testing.T) {
	today, err := resolveDay(t, spectest.Resolve(t, base), "orders: {customers: [{name: c, point: [3, 0]}]}")
	testbed.Must(t, err)
	want := spec.Hashes{
		Input:    "d590544c136054757c281e1560cded2f",
		Problem:  "f88a038154e79f98cef4a30e302c670d",
		Dispatch: "429073b947665e8b26636ca2a58d21cc",
	}
	if got := today.Hashes(); got != want {
		t.Errorf("got %+v", got)
	}
}
