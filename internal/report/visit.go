package report

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/precision"
	"github.com/stowroute/stowroute/solver/model"
)

// stopTimes are the times of one stop. Arrival and start are clocks as in status,
// and empty in a plan with no times.
type stopTimes struct {
	arrival, start string
	wait           time.Duration
	// window is the one that it is served in, or nil.
	window *model.Window
}

func (c customer) timesOf(stop v1alpha1.Stop) stopTimes {
	t := stopTimes{arrival: stop.Arrival, start: stop.Arrival}
	t.wait, t.window = answer.Wait(stop.Arrival, c.Customer)
	if t.wait > 0 {
		t.start = model.FormatClock(t.window.Open)
	}
	return t
}

// shownWait is the time between the arrival and the start as people see them,
// which is without their seconds.
func (t stopTimes) shownWait() time.Duration {
	return convert.Clock(withoutSeconds(t.start)) - convert.Clock(withoutSeconds(t.arrival))
}

// waitText gives the wait in words. It is empty for no wait.
func (t stopTimes) waitText() string {
	switch minutes := int(t.shownWait().Minutes()); {
	case minutes == 0:
		return ""
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	default:
		return fmt.Sprintf("%d h %02d min", minutes/60, minutes%60)
	}
}

func (customers customersByName) hasWindows(route *v1alpha1.Route) bool {
	return slices.ContainsFunc(route.Stops, func(stop v1alpha1.Stop) bool {
		return customers.find(stop.Customer).hasWindow()
	})
}

// unsized are the delivered goods that have no place on the floor plan.
func (c customer) unsized() []model.Item {
	return slices.DeleteFunc(slices.Clone(c.Items), func(item model.Item) bool { return item.Sized() || item.Pickup })
}

// piecesAt counts a stop's delivered pieces, with a size and without.
func (c customer) piecesAt(stop v1alpha1.Stop) int {
	count := 0
	for _, piece := range stop.Items {
		if !piece.Pickup {
			count++
		}
	}
	for _, item := range c.unsized() {
		count += item.Pieces()
	}
	return count
}

func goodsLabel(item model.Item) string {
	return strconv.Itoa(item.Pieces()) + " × " + pieceName(item.Name)
}

// inReadingOrder sorts the keys of details, with what a driver needs most first.
func inReadingOrder(keys []string) []string {
	fromLeastNeeded := []string{"remarks", "order", "phone", precision.Key, "address"}
	rank := func(key string) int { return slices.Index(fromLeastNeeded, key) }
	return slices.SortedFunc(slices.Values(keys), func(a, b string) int {
		return cmp.Or(rank(b)-rank(a), cmp.Compare(a, b))
	})
}

func (c customer) details() (facts []fact) {
	for _, key := range inReadingOrder(slices.Collect(maps.Keys(c.Details))) {
		facts = append(facts, fact{Label: key, Value: c.Details[key]})
	}
	return append(facts, c.needs()...)
}

// isFoundByDegrees reports whether a driver should go by the stop's degrees. Those of a rough place may be kilometres
// from the house, so its address is then the better guide.
func (c customer) isFoundByDegrees() bool {
	return c.Geo != nil && (c.Details["address"] == "" || !precision.IsRough(c.Customer))
}

// navigation is a link that opens directions to the stop, in a phone's app if it
// has one. Unlike a geo: link it works on iPhones too. It is empty for a stop with
// neither degrees nor an address.
func (c customer) navigation() string {
	destination := c.Details["address"]
	if c.isFoundByDegrees() {
		destination = plain(c.Geo.Lat) + "," + plain(c.Geo.Lon)
	}
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?api=1&destination=" + url.QueryEscape(destination)
}
